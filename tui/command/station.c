#include "tui/command/station.h"

#include "engine/pipeline/upkeep.h"
#include "import/intake.h"
#include "tui/command/change.h"
#include "tui/command/describe.h"

#include <string.h>

struct StationErrand {
    Upkeep upkeep;
    const Arguments *arguments;
    char *const *words; /* after the action's name */
    Place place;
};

static const Station *station_at(const StationErrand *errand, size_t word, Error *error)
{
    return workspace_find_station(errand->upkeep.workspace, errand->words[word], error);
}

static StationFact described(const StationErrand *errand)
{
    char *const *values = errand->arguments->values;
    return (StationFact){errand->words[0], RANK_USER, values[OPTION_NAME], values[OPTION_COUNTRY],
                         errand->place};
}

static bool add(StationErrand *errand, Error *error)
{
    StationFact fact = described(errand);
    return intake_station_id(fact.station, error) &&
           upkeep_add_station(&errand->upkeep, &fact, error);
}

static bool edit(StationErrand *errand, Error *error)
{
    const Station *station = station_at(errand, 0, error);
    StationFact fact = described(errand);
    return station && upkeep_edit_station(&errand->upkeep, station, &fact, error);
}

static bool link_ids(StationErrand *errand, Error *error)
{
    const Station *station = station_at(errand, 0, error),
                  *other = station ? station_at(errand, 1, error) : NULL;
    return other && upkeep_link(&errand->upkeep, station, other, error);
}

static bool unlink_id(StationErrand *errand, Error *error)
{
    return upkeep_unlink(&errand->upkeep, errand->words[0], error);
}

static bool edit_series(StationErrand *errand, Error *error)
{
    char *const *values = errand->arguments->values;
    const Station *station = station_at(errand, 0, error);
    SourceFact fact = {.source = values[OPTION_SERIES], .provider = values[OPTION_PROVIDER]};
    Query query = query_new(errand->upkeep.workspace);
    return station && arguments_standing(errand->arguments, &fact.kind, &fact.permission, error) &&
           (!values[OPTION_ELEMENT] || query_add_elements(&query, values[OPTION_ELEMENT], error)) &&
           upkeep_edit_series(&errand->upkeep, station, query_elements(&query, ALL_ELEMENTS), &fact,
                              error);
}

static bool add_event(StationErrand *errand, Error *error)
{
    const Arguments *arguments = errand->arguments;
    const Station *station = station_at(errand, 0, error);
    Day day;
    if (!station || !read_day(arguments->values[OPTION_DATE], &day, error))
        return false;
    Buffer note = arguments_join(arguments, 3);
    bool ok = upkeep_add_event(&errand->upkeep, station, day,
                               text_is(arguments->words.items[1], EVENT_MOVE) ? EVENT_MOVE
                                                                              : EVENT_INSTRUMENT,
                               buffer_text(&note), errand->place, error);
    buffer_free(&note);
    return ok;
}

#define PLACE "lat lon height "
#define DESCRIPTION "name country " PLACE
#define STANDING "provider kind permission "

const StationAction STATION_ACTIONS[] = {
    {"add", "ID [--name, --country, --lat, --lon, --height]", add, 1, 1, DESCRIPTION, 0},
    {"edit", "STATION --name, --country, --lat, --lon or --height", edit, 1, 1, DESCRIPTION,
     DESCRIPTION},
    {"link", "STATION OTHER", link_ids, 2, 2, 0, 0},
    {"unlink", "OTHER", unlink_id, 1, 1, 0, 0},
    {"series", "STATION [--series, --element] --permission, --provider or --kind", edit_series, 1,
     1, STANDING "series element", STANDING},
    {EVENT_MOVE, "STATION --date D [--lat, --lon, --height] [TEXT]", add_event, 1, ANY_NUMBER,
     "date " PLACE, "date"},
    {EVENT_INSTRUMENT, "STATION --date D TEXT", add_event, 2, ANY_NUMBER, "date", "date"},
    {.name = NULL},
};

static bool check_use(const StationAction *action, const Arguments *arguments, Error *error)
{
    bool has_stray = false;
    for (Option option = OPTION_VERSION; option < OPTION_COUNT; option++) {
        has_stray |= arguments->values[option] && option != OPTION_REASON &&
                     !option_is_among(option, action->options);
        if (arguments->values[option] && !*arguments->values[option])
            return FAIL_USAGE(error, "--%s cannot be empty.", OPTIONS[option].name);
    }
    size_t count = arguments->words.count - 2;
    bool fits = count >= action->fewest_words && count <= action->most_words && !has_stray &&
                (!action->one_of || arguments_have_any(arguments, action->one_of));
    return fits || FAIL_USAGE(error, "Usage: station %s %s", action->name, action->usage);
}

bool command_station(Console *console, const Arguments *arguments, Error *error)
{
    const StationAction *action = STATION_ACTIONS;
    while (action->name && !text_is(action->name, arguments->words.items[1]))
        action++;
    if (!action->name)
        return FAIL_USAGE(error, "station cannot \"%.40s\". `help station` lists what it can.",
                          arguments->words.items[1]);
    Buffer summary = {0};
    StationErrand errand = {{console->workspace, arguments->values[OPTION_REASON], &summary},
                            arguments,
                            arguments->words.items + 2,
                            UNKNOWN_PLACE};
    return console_conclude(console,
                            check_use(action, arguments, error) &&
                                arguments_place(arguments, &errand.place, error) &&
                                action->run(&errand, error),
                            &summary);
}
