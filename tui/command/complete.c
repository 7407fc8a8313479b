#include "tui/command/complete.h"

#include "tui/command/command.h"
#include "tui/command/help.h"
#include "tui/command/station.h"
#include "views/reports/report.h"

#include <dirent.h>
#include <string.h>

typedef struct {
    Workspace *workspace;
    const char *typed;
    int kept; /* the part of it before the last comma of a list */
    bool quotes;
    TextList words;
} Offers;

static void offer(Offers *offers, const char *word)
{
    if (!text_starts(word, offers->typed + offers->kept))
        return;
    Buffer plain = {0}, quoted = {0};
    buffer_printf(&plain, "%.*s%s", offers->kept, offers->typed, word);
    for (const char *at = buffer_text(&plain); *at; at++)
        buffer_printf(&quoted, "%s%c", offers->quotes && strchr(" \"'\\", *at) ? "\\" : "", *at);
    PUSH(offers->words, copy_text(buffer_text(&quoted)));
    buffer_free(&plain);
    buffer_free(&quoted);
}

static void offer_each(Offers *offers, const char *words)
{
    TextList list = text_split(words, ' ');
    FOR_EACH (char *, word, list)
        offer(offers, *word);
    text_list_free(&list);
}

static void offer_paths(Offers *offers)
{
    const char *slash = strrchr(offers->typed, '/');
    int folder_length = slash ? (int)(slash + 1 - offers->typed) : 0;
    Buffer path = {0};
    buffer_printf(&path, "%.*s.", folder_length, offers->typed);
    struct dirent **entries = NULL;
    int count = scandir(path.data, &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        struct stat file;
        buffer_truncate(&path, (size_t)folder_length);
        buffer_add(&path, entries[i]->d_name);
        if (entries[i]->d_name[0] != '.' && text_starts(path.data, offers->typed)) {
            buffer_add(&path, stat(path.data, &file) == 0 && S_ISDIR(file.st_mode) ? "/" : "");
            offer(offers, path.data);
        }
        free(entries[i]);
    }
    free(entries);
    buffer_free(&path);
}

static void offer_stations(Offers *offers)
{
    FOR_EACH (const Station, station, offers->workspace->stations) {
        offer(offers, station->id);
        if (offers->typed[offers->kept] && strcmp(station->name, station->id) != 0)
            offer(offers, station->name);
    }
}

static void offer_values(Offers *offers, Option option)
{
    const char *comma = OPTIONS[option].joiner == ',' ? strrchr(offers->typed, ',') : NULL;
    offers->kept = comma ? (int)(comma + 1 - offers->typed) : 0;
    for (size_t i = 0; option == OPTION_INDEX && i < offers->workspace->indices.count; i++)
        offer(offers, offers->workspace->indices.items[i]->name);
    for (Period period = 0; option == OPTION_PERIOD && period < PERIOD_COUNT; period++)
        offer(offers, PERIODS[period].name);
    for (const Measure *measure = MEASURES; option == OPTION_BY && measure->name; measure++)
        offer(offers, measure->name);
    if (OPTIONS[option].choices)
        offer_each(offers, OPTIONS[option].choices);
    for (Check check = 0; option == OPTION_CHECK && check < CHECK_COUNT; check++)
        offer(offers, CHECKS[check]->name);
    if (option == OPTION_STATION)
        offer_stations(offers);
    else if (option == OPTION_ELEMENT)
        offer_each(offers, element_set_text(ALL_ELEMENTS).text);
    else if (option == OPTION_OUT || option == OPTION_ELEVATION)
        offer_paths(offers);
}

static void offer_options(Offers *offers, const Command *command)
{
    for (Option option = 0; option < OPTION_COUNT; option++) {
        ShortText name;
        snprintf(name.text, sizeof name.text, "--%s", OPTIONS[option].name);
        if (option_is_among(option, command->options))
            offer(offers, name.text);
    }
}

static void offer_commands(Offers *offers)
{
    for (const Command *command = COMMANDS; command->name; command++)
        offer(offers, command->name);
}

static void offer_settings(Offers *offers, const char *key)
{
    const Setting *setting = key ? setting_find(key) : NULL;
    for (size_t i = 0; !key && i < SETTING_COUNT; i++)
        offer(offers, SETTINGS[i].key);
    for (const char *const *choice = setting ? setting->choices : NULL; choice && *choice; choice++)
        offer(offers, *choice);
}

/* `before` holds the words that are finished, starting with the command. */
static void offer_words(Offers *offers, const Command *command, char *const *before, size_t count)
{
    bool takes_view = command->run == command_show || command->run == command_chart;
    if (offers->typed[0] == '-' || count > command->most_words) {
        offer_options(offers, command);
    } else if (command->run == command_grid && count == 1) {
        offer_each(offers, "analysis cycle");
    } else if (command->run == command_import || command->run == command_export ||
               command->run == command_merge || command->run == command_backup ||
               command->run == command_grid) {
        offer_paths(offers);
    } else if (command->run == command_station && count > 1) {
        offer_stations(offers);
    } else if (command->run == command_break || command->run == command_class) {
        offer_each(offers, command->run == command_break ? "accept reject add move clear"
                                                         : "useful doubtful suspect clear");
    } else if (command->run == command_report) {
        for (const Report *report = REPORTS; report->name; report++)
            offer(offers, report->name);
    } else if (command->run == command_set) {
        offer_settings(offers, count > 1 ? before[1] : NULL);
    } else if (command->run == command_help) {
        offer_commands(offers);
        for (const Topic *topic = TOPICS; topic->name; topic++)
            offer(offers, topic->name);
    }
    for (const StationAction *action = STATION_ACTIONS;
         command->run == command_station && count == 1 && action->name; action++)
        offer(offers, action->name);
    for (StepId step = 0; command->run == command_run && step < STEP_COUNT; step++)
        offer(offers, STEPS[step].name);
    for (const View *const *view = VIEWS; takes_view && count == 1 && *view; view++) {
        if (command->run == command_show || (*view)->chart)
            offer(offers, (*view)->name);
    }
}

Completion complete_command(Workspace *workspace, const char *line)
{
    TextList words;
    size_t start;
    split_line(line, &words, &start);
    size_t finished = words.count - (line[start] != '\0');
    Offers offers = {.workspace = workspace,
                     .typed = finished < words.count ? words.items[finished] : "",
                     .quotes = true};
    const Command *command = finished ? command_find(words.items[0]) : NULL;
    const char *previous = finished ? words.items[finished - 1] : "";
    Option option;
    if (!finished)
        offer_commands(&offers);
    else if (text_starts(previous, "--") &&
             option_find(previous + 2, strlen(previous + 2), &option) && OPTIONS[option].value)
        offer_values(&offers, option);
    else if (command)
        offer_words(&offers, command, words.items, finished);
    text_list_free(&words);
    return (Completion){start, offers.words};
}

Completion complete_station(Workspace *workspace, const char *line)
{
    Offers offers = {.workspace = workspace, .typed = line};
    offer_stations(&offers);
    return (Completion){0, offers.words};
}

Completion complete_path(Workspace *workspace, const char *line)
{
    Offers offers = {.workspace = workspace, .typed = line};
    offer_paths(&offers);
    return (Completion){0, offers.words};
}
