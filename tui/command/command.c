#include "tui/command/command.h"

#include "tui/command/change.h"

#include "storage/model/unicode.h"

#include <string.h>

#define FILTERS                                                                                    \
    "station element index period years date blended public by series edition check since "        \
    "session adjusted method lead hour as area gridded event "
#define MAPPING "column unit element date-order century missing encoding sheet month "
#define OF_VALUE "station element date reason "

const Command COMMANDS[] = {
    {"import", "PATH...", "Read files, folders and archives, in any order. Creates the database.",
     command_import, CREATES_DATABASE, 1, ANY_NUMBER,
     .options = "station name lat lon height provider kind permission skip-bad-rows " MAPPING
                "profile save-profile dry-run"},
    {"run", "[STEP...]",
     "Bring stored results up to date: hints, qc, blend, indices, homogeneity, monthly, breaks, or "
     "all that is "
     "stale.",
     command_run, NEEDS_DATABASE, 0, ANY_NUMBER, .options = "station jobs force"},
    {"override", "--station S --element E --date D[..D] --reason TEXT",
     "Decide about a value or a range: accept, reject, correct or clear it, or shift, swap, scale, "
     "offset or convert it in bulk.",
     command_override, NEEDS_DATABASE,
     .options = OF_VALUE "series accept reject value clear " BULK_OPTIONS "dry-run",
     .required = "station date"},
    {"blacklist", "--station S [--element E] [--date D..D] --reason TEXT",
     "Keep series from standing in for other stations, for all time or some days. They are still "
     "checked.",
     command_blacklist, NEEDS_DATABASE, .options = OF_VALUE "series remove",
     .required = "station reason"},
    {"break", "ACTION --station S --element E --date MONTH --reason TEXT",
     "Review a break: accept, reject, add, move or clear it.", command_break, NEEDS_DATABASE, 1, 1,
     OF_VALUE "to", OF_VALUE},
    {"class", "CLASS --station S --reason TEXT",
     "Give a station the class useful, doubtful or suspect, which wins over the computed one; or "
     "clear it.",
     command_class, NEEDS_DATABASE, 1, 1, "station reason", "station reason"},
    {"note", "--station S TEXT", "Add a remark to a station's history, for today or for --date.",
     command_note, NEEDS_DATABASE, 1, ANY_NUMBER, "station date", "station"},
    {"event", "EVENT [--name NAME] [TEXT]",
     "Name an extreme event, or write a note on it. `show extremes` lists them.", command_event,
     NEEDS_DATABASE, 1, ANY_NUMBER, .options = "name"},
    {"station", "ACTION STATION...",
     "Keep up the stations: add, edit, link, unlink, series, move or instrument.", command_station,
     CREATES_DATABASE, 1, ANY_NUMBER,
     .options = "name country lat lon height date series element provider kind permission reason"},
    {"enter", "--station S [--date D] TX=21.4 RR=T...",
     "Type in a day's readings, for today or for --date. They are checked first.", command_enter,
     NEEDS_DATABASE, 1, ANY_NUMBER, "station date force reason", "station"},
    {"undo", "", "Take back the last change, of whatever kind.", command_undo,
     .needs = NEEDS_DATABASE},
    {"redo", "", "Restore what was last undone.", command_redo, .needs = NEEDS_DATABASE},
    {"set", "KEY VALUE", "Change a setting, which lives in the database.", command_set,
     CREATES_DATABASE, 2, .most_words = 2},
    {"define", "NAME FORMULA", "Add an index of your own, as in: define HOT \"days with TX >= 30\"",
     command_define, CREATES_DATABASE, 1, ANY_NUMBER, .options = "title remove"},
    {"show", "VIEW", "Print a view, computing what is stale first. Filters take lists with commas.",
     command_show, NEEDS_DATABASE, 1, 1, .options = FILTERS "format out non-public"},
    {"chart", "VIEW", "Draw a view with gnuplot: in a window, as text, or into a file.",
     command_chart, NEEDS_DATABASE, 1, 1, .options = FILTERS "out non-public"},
    {"report", "DIR | qc | homogeneity",
     "Write a website of the network, its stations and its events into a folder. Or write what was "
     "flagged and decided, or a page of tests and breaks for each station: as text, or as HTML if "
     "--out ends in .html.",
     command_report, NEEDS_DATABASE, 1, 1,
     .options = "station element years since session out non-public"},
    {"export", "PATH",
     "Write the daily data and the results into a folder: --format csv, eca, rclimdex, or ppt24 "
     "for the rain climatology. Or write one file for `merge`: --format database for some "
     "stations, or journal for all but the imported data.",
     command_export, NEEDS_DATABASE, 0, 1,
     .options = "station element index period years adjusted format stage out non-public force"},
    {"grid", "[analysis | cycle IN] --out FILE.nc",
     "Write daily grids of the stations as NetCDF: by the method of E-OBS, or as a reanalysis's "
     "surface analysis. With cycle, write the daily climatology of a NetCDF or GRIB file.",
     command_grid, USES_ANY_DATABASE, 0, 2,
     "element years date public method grid area step elevation chunks append out jobs", "out"},
    {"backup", "[FILE | DIR]", "Write a verified copy of the database, also while it is in use.",
     command_backup, NEEDS_DATABASE, 0, 1, .options = "out force"},
    {"check", "[--repair]",
     "Verify the file, its journal and every checksum, and name what is damaged.", command_check,
     NEEDS_NOTHING, .options = "repair force"},
    {"merge", "OTHER.db",
     "Bring in a colleague's imports, readings, station edits and decisions, after a backup.",
     command_merge, CREATES_DATABASE, 1, 1, .options = "dry-run"},
    {"demo", "[FILE]", "Make a sample database, by default demo.db.", command_demo, NEEDS_NOTHING,
     0, 1, .options = NULL},
    {"complete", "-- WORD...",
     "List what the last word of a command could become, for a shell's completion.",
     command_complete, NEEDS_NOTHING, 0, ANY_NUMBER, .options = NULL},
    {"help", "[COMMAND | TOPIC]",
     "Describe a command, or list the views, formats, settings, formulas, options or keys.",
     command_help, NEEDS_NOTHING, 0, 1, .options = "format"},
    {.name = NULL},
};

void console_print(FILE *stream, const char *text)
{
    Buffer line = {0}, clean = {0};
    while (*text) {
        size_t length = strcspn(text, "\n");
        buffer_clear(&line);
        buffer_append(&line, text, length);
        unicode_append_clean(&clean, line.data);
        buffer_add_char(&clean, '\n');
        text += length + (text[length] != '\0');
    }
    fputs(buffer_text(&clean), stream);
    buffer_free(&line);
    buffer_free(&clean);
}

bool console_conclude(Console *console, bool ok, Buffer *summary)
{
    if (ok) {
        buffer_add(summary, ".");
        console_print(console->results, summary->data);
    }
    buffer_free(summary);
    return ok;
}

const Command *command_find(const char *name)
{
    for (const Command *command = COMMANDS; command->name; command++) {
        if (strcmp(command->name, name) == 0)
            return command;
    }
    return NULL;
}

const char *database_path(const Arguments *arguments)
{
    const char *chosen = arguments->values[OPTION_DATABASE], *preset = getenv("CLIMDESK_DB");
    return chosen ? chosen : preset && *preset ? preset : "climdesk.db";
}

static bool check_arguments(const Command *command, const Arguments *arguments, Error *error)
{
    size_t count = arguments->words.count - 1;
    for (Option option = OPTION_VERSION; option < OPTION_COUNT; option++) {
        if (arguments->values[option] && !option_is_among(option, command->options))
            return FAIL_USAGE(error, "%s has no option --%s. `help %s` lists those it has.",
                              command->name, OPTIONS[option].name, command->name);
        if (!arguments->values[option] && option_is_among(option, command->required))
            return FAIL_USAGE(error, "%s needs --%s. Usage: %s %s", command->name,
                              OPTIONS[option].name, command->name, command->usage);
    }
    if (count > command->most_words)
        return FAIL_USAGE(
            error, "%s does not expect \"%.60s\". Put quotes around text with spaces. Usage: %s %s",
            command->name, arguments->words.items[command->most_words + 1], command->name,
            command->usage);
    return count >= command->fewest_words ||
           FAIL_USAGE(error, "Usage: %s %s. `help %s` says more.", command->name, command->usage,
                      command->name);
}

bool command_execute(Console *console, const Arguments *arguments, Error *error)
{
    const char *name = arguments->words.count ? arguments->words.items[0] : "help";
    const Command *command = command_find(name);
    if (arguments->values[OPTION_VERSION]) {
        console_print(console->results, "climdesk " CLIMDESK_VERSION);
        return true;
    }
    if (!command)
        return FAIL_USAGE(error, "There is no command \"%.60s\". `climdesk help` lists them.",
                          name);
    if (arguments->values[OPTION_HELP] || !arguments->words.count)
        return command_help(console, arguments, error);
    if (!check_arguments(command, arguments, error))
        return false;
    if (console->workspace && arguments->values[OPTION_DATABASE])
        return FAIL_USAGE(error,
                          "The workbench stays with one database. Quit, and open the other.");
    if (!*database_path(arguments))
        return FAIL_USAGE(error, "The database's name is empty.");
    bool does_without = command->needs == USES_ANY_DATABASE && arguments->words.count > 2;
    if (!console->workspace && command->needs != NEEDS_NOTHING) {
        StoreMode mode = command->needs == CREATES_DATABASE ? STORE_CREATE : STORE_EXISTING;
        console->workspace = workspace_open(
            database_path(arguments),
            arguments->values[OPTION_DRY_RUN] || does_without ? STORE_OR_SCRATCH : mode, error);
        if (!console->workspace)
            return false;
    }
    return command->run(console, arguments, error);
}
