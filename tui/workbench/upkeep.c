/* The forms for station upkeep. Each collects the words of a station command. */
#include "tui/command/change.h"
#include "tui/command/describe.h"
#include "tui/workbench/app.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    App *app;
    const Station *station;
    TextList words;
    Buffer answer; /* the last */
} Form;

static void add_word(Form *form, const char *word)
{
    PUSH(form->words, copy_text(word));
}

static bool ask_text(Form *form, const char *label, const char *hint, const char *start)
{
    buffer_clear(&form->answer);
    buffer_add(&form->answer, start);
    return ask(&form->app->backdrop, &(Question){.label = label, .hint = hint}, &form->answer);
}

/* A slip is asked again. An answer that is empty, or as it started, adds no option. */
static bool ask_option(Form *form, Option option, const char *label, const char *start)
{
    Arguments alone = {.words = {0}};
    const char *hint = OPTIONS[option].help;
    Error error;
    Place place;
    Day day;
    for (bool asked = ask_text(form, label, hint, start); asked;
         asked = ask(&form->app->backdrop, &(Question){.label = label, .hint = error.message},
                     &form->answer)) {
        if (option != OPTION_DATE &&
            (!form->answer.length || strcmp(form->answer.data, start) == 0))
            return true;
        alone.values[option] = form->answer.data;
        if (option == OPTION_DATE ? !read_day(buffer_text(&form->answer), &day, &error)
                                  : !arguments_place(&alone, &place, &error))
            continue;
        Buffer word = {0};
        buffer_printf(&word, "--%s=%s", OPTIONS[option].name, form->answer.data);
        PUSH(form->words, word.data);
        return true;
    }
    return false;
}

static ShortText known_number(double number)
{
    return isnan(number) ? (ShortText){""} : trimmed_number_text(number, 5);
}

static bool ask_place(Form *form, Place place)
{
    return ask_option(form, OPTION_LAT, "Latitude: ", known_number(place.latitude).text) &&
           ask_option(form, OPTION_LON, "Longitude: ", known_number(place.longitude).text) &&
           ask_option(form, OPTION_HEIGHT, "Height (m): ", known_number(place.height).text);
}

/* The station's id and any text come last, where a leading dash is no option. */
static bool end_with(Form *form, const char *first, const char *second)
{
    add_word(form, "--");
    add_word(form, first);
    if (second && *second)
        add_word(form, second);
    return true;
}

static bool fill_addition(Form *form)
{
    if (!ask_text(form, "Id: ", "A short code for the new station, such as field:12.", "") ||
        !form->answer.length)
        return false;
    char *id = copy_text(form->answer.data);
    bool ok = ask_option(form, OPTION_NAME, "Name: ", "") &&
              ask_option(form, OPTION_COUNTRY, "Country: ", "") && ask_place(form, UNKNOWN_PLACE) &&
              end_with(form, id, NULL);
    free(id);
    return ok;
}

static bool fill_edit(Form *form)
{
    const Station *station = form->station;
    size_t before = form->words.count;
    return ask_option(form, OPTION_NAME, "Name: ", station->name) &&
           ask_option(form, OPTION_COUNTRY, "Country: ", station->country) &&
           ask_place(form, station->place) && form->words.count > before &&
           end_with(form, station->id, NULL);
}

static bool fill_link(Form *form)
{
    Question question = {
        "Other id: ",
        "The station that is the same as this one. Its series move here. Tab completes.",
        .complete = complete_station, .workspace = form->app->workspace};
    return ask(&form->app->backdrop, &question, &form->answer) && form->answer.length &&
           end_with(form, form->station->id, form->answer.data);
}

static bool fill_unlink(Form *form)
{
    const TextList *aliases = &form->station->aliases;
    size_t choice = 0;
    if (!aliases->count)
        app_say(form->app, TONE_FAINT, "No other id is linked to %s.", form->station->name);
    return choose(&form->app->backdrop, "Unlink", aliases, &choice) &&
           end_with(form, aliases->items[choice], NULL);
}

static bool choose_series(Form *form, const SeriesInfo **chosen)
{
    TextList items = {0};
    size_t choice = 0;
    PUSH(items, copy_text("All of the station's series"));
    FOR_EACH (const SeriesInfo, series, form->station->series) {
        Buffer line = {0};
        buffer_printf(&line, "%s  %s  %s  %s", ELEMENTS[series->element].code, series->source,
                      PERMISSION_NAMES[series->permission], series->provider);
        PUSH(items, line.data);
    }
    bool ok = choose(&form->app->backdrop, "Series", &items, &choice);
    *chosen = choice ? &form->station->series.items[choice - 1] : NULL;
    text_list_free(&items);
    return ok;
}

static void narrow_to(Form *form, const SeriesInfo *series)
{
    if (!series)
        return;
    const char *const words[] = {"--series", series->source, "--element",
                                 ELEMENTS[series->element].code};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        add_word(form, words[i]);
}

static bool fill_series(Form *form)
{
    const SeriesInfo *series;
    if (!choose_series(form, &series))
        return false;
    TextList permissions = {0};
    size_t choice = series ? series->permission + 1U : 0;
    PUSH(permissions, copy_text("(as it is)"));
    for (int i = 0; i < PERMISSION_COUNT; i++)
        PUSH(permissions, copy_text(PERMISSION_NAMES[i]));
    size_t before = form->words.count;
    bool ok = choose(&form->app->backdrop, "Permission", &permissions, &choice) &&
              ask_option(form, OPTION_PROVIDER, "Provider: ", series ? series->provider : "");
    text_list_free(&permissions);
    if (choice) {
        add_word(form, "--permission");
        add_word(form, PERMISSION_NAMES[choice - 1]);
    }
    ok = ok && form->words.count > before;
    narrow_to(form, series);
    return ok && end_with(form, form->station->id, NULL);
}

static bool fill_move(Form *form)
{
    return ask_option(form, OPTION_DATE, "Date of the move: ", "") &&
           ask_place(form, form->station->place) &&
           ask_text(form, "Note: ", "From where to where, and why.", "") &&
           end_with(form, form->station->id, buffer_text(&form->answer));
}

static bool fill_instrument(Form *form)
{
    return ask_option(form, OPTION_DATE, "Date of the change: ", "") &&
           ask_text(form, "What changed: ", "Such as: glass thermometer replaced by a Pt100.",
                    "") &&
           end_with(form, form->station->id, buffer_text(&form->answer));
}

static bool fill_blacklisting(Form *form)
{
    const SeriesInfo *series;
    TextList actions = text_split("Put on the blacklist,Take off the blacklist", ',');
    size_t choice = 0;
    bool ok =
        choose_series(form, &series) &&
        choose(&form->app->backdrop, "Blacklist", &actions, &choice) &&
        ask_text(form, "Days: ", "Such as 1987-07-14..1990-12-31. Leave it empty for all time.",
                 "");
    text_list_free(&actions);
    text_list_free(&form->words);
    const char *const words[] = {"blacklist", "--station", form->station->id, "--date",
                                 buffer_text(&form->answer)};
    for (size_t i = 0; i < COUNT_OF(words) - (form->answer.length ? 0 : 2); i++)
        add_word(form, words[i]);
    if (choice)
        add_word(form, "--remove");
    if (ok)
        narrow_to(form, series);
    return ok && ask_option(form, OPTION_REASON, "Reason: ", "");
}

/* Only the last does without a selected station. */
static const struct {
    const char *action, *title;
    bool (*fill)(Form *form);
} FORMS[] = {
    {"edit", "Edit its name and place", fill_edit},
    {"move", "Record a move", fill_move},
    {"instrument", "Record an instrument change", fill_instrument},
    {"series", "Set a series' permission and provider", fill_series},
    {"", "Blacklist a series, or take it off", fill_blacklisting},
    {"link", "Link another id to it", fill_link},
    {"unlink", "Unlink an id", fill_unlink},
    {"add", "Add a new station", fill_addition},
};

void app_upkeep(App *app)
{
    Form form = {.app = app, .station = selected_station(&app->selection)};
    size_t first = form.station ? 0 : COUNT_OF(FORMS) - 1, choice = 0;
    TextList titles = {0};
    for (size_t i = first; i < COUNT_OF(FORMS); i++)
        PUSH(titles, copy_text(FORMS[i].title));
    if (app_is_writable(app) &&
        choose(&app->backdrop, form.station ? form.station->name : "Stations", &titles, &choice)) {
        choice += first;
        add_word(&form, "station");
        add_word(&form, FORMS[choice].action);
        bool is_done = FORMS[choice].fill(&form) && app_execute(app, &form.words, "Station");
        const Station *added =
            is_done && FORMS[choice].fill == fill_addition
                ? workspace_station(app->workspace, form.words.items[form.words.count - 1])
                : NULL;
        if (added)
            select_station(&app->selection, added);
    }
    text_list_free(&titles);
    text_list_free(&form.words);
    buffer_free(&form.answer);
}
