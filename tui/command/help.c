#include "tui/command/help.h"

#include "engine/indices/formula.h"
#include "engine/indices/table.h"
#include "import/formats.h"
#include "tui/command/command.h"
#include "tui/command/station.h"
#include "tui/workbench/requests.h"
#include "views/output/layout.h"

#include <string.h>

enum { TERM_COLUMNS = 22, WIDEST = 100 };

static void add_roff(Buffer *out, const char *text)
{
    buffer_add(out, "\\&");
    while (*text) {
        Rune rune = unicode_next(&text);
        if (rune == '-' || rune == '`' || rune == '\'')
            buffer_add(out, rune == '-' ? "\\-" : rune == '`' ? "\\(ga" : "\\(aq");
        else if (rune > '~')
            buffer_printf(out, "\\[u%04X]", (unsigned)rune);
        else
            buffer_add(out, rune == '\\' ? "\\e" : (char[]){(char)rune, '\0'});
    }
    buffer_add_char(out, '\n');
}

static void add_plain(Glossary *glossary, const char *term, const char *description)
{
    TextList lines =
        text_wrap(description, CLAMP(glossary->columns, 60, WIDEST) - TERM_COLUMNS - 1);
    int padding = TERM_COLUMNS - 2 - text_width(term);
    buffer_printf(&glossary->text, "  %s%s", term, padding < 2 ? "\n" : "");
    FOR_EACH (char *, line, lines)
        buffer_printf(&glossary->text, "%*s%s\n",
                      line == lines.items && padding >= 2 ? padding : TERM_COLUMNS, "", *line);
    text_list_free(&lines);
}

void glossary_add(Glossary *glossary, const char *term, const char *format, ...)
{
    Buffer description = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&description, format, arguments);
    va_end(arguments);
    if (glossary->as_roff) {
        buffer_add(&glossary->text, ".TP\n.B\n");
        add_roff(&glossary->text, term);
        add_roff(&glossary->text, buffer_text(&description));
    } else {
        add_plain(glossary, term, buffer_text(&description));
    }
    buffer_free(&description);
}

static void list_commands(Glossary *glossary)
{
    for (const Command *command = COMMANDS; command->name; command++) {
        Buffer term = {0}, options = {0};
        buffer_printf(&term, "%s%s%s", command->name, *command->usage ? " " : "", command->usage);
        for (Option option = 0; glossary->as_roff && option < OPTION_COUNT; option++) {
            if (option_is_among(option, command->options) &&
                !option_is_among(option, command->required))
                buffer_printf(&options, "%s--%s",
                              options.length ? " " : " Options: ", OPTIONS[option].name);
        }
        glossary_add(glossary, term.data, "%s%s", command->summary, buffer_text(&options));
        buffer_free(&term);
        buffer_free(&options);
    }
}

/* All of them, without a command. */
static void list_some_options(Glossary *glossary, const Command *command)
{
    for (Option option = 0; option < OPTION_COUNT; option++) {
        const OptionInfo *info = &OPTIONS[option];
        Buffer term = {0};
        if (info->letter)
            buffer_printf(&term, "-%c, ", info->letter);
        buffer_printf(&term, "--%s%s%s", info->name, info->value ? " " : "",
                      info->value ? info->value : "");
        if (!command || option_is_among(option, command->options))
            glossary_add(glossary, term.data, "%s", info->help);
        buffer_free(&term);
    }
}

static void list_options(Glossary *glossary)
{
    list_some_options(glossary, NULL);
}

static void list_views(Glossary *glossary)
{
    for (const View *const *view = VIEWS; *view; view++) {
        Table heading = {0};
        Buffer columns = {0};
        table_name_columns(&heading, (*view)->columns);
        FOR_EACH (char *, name, heading.columns)
            buffer_printf(&columns, "%s%s", columns.length ? ", " : "", *name);
        glossary_add(glossary, (*view)->name, "%s.%s Columns: %s.", (*view)->summary,
                     (*view)->chart ? " Has a chart." : "", columns.data);
        buffer_free(&columns);
        table_free(&heading);
    }
}

static void list_formats(Glossary *glossary)
{
    for (const Format *const *format = FORMATS; *format; format++) {
        if ((*format)->read)
            glossary_add(glossary, (*format)->name, "%s", (*format)->description);
    }
}

static void list_settings(Glossary *glossary)
{
    for (const Setting *setting = SETTINGS; setting < SETTINGS + SETTING_COUNT; setting++) {
        Buffer values = {0};
        setting_describe_values(setting, &values);
        buffer_add(&values, ".");
        for (RuleSet set = 0; set < RULE_SET_COUNT && setting->presets[set]; set++)
            buffer_printf(&values, "%s %s: %s", set ? ";" : "",
                          setting->presets[RULES_ECAD] ? RULE_SET_NAMES[set] : "Default",
                          setting->presets[set]);
        glossary_add(glossary, setting->key, "%s Takes %s.", setting->help, values.data);
        buffer_free(&values);
    }
}

static void list_formulas(Glossary *glossary)
{
    for (const FormulaForm *form = FORMULA_FORMS; form->pattern; form++)
        glossary_add(glossary, form->pattern, "For example: %s", form->example);
    glossary_add(glossary, "CONDITION",
                 "An element, DTR or PET; one of >, >=, < and <=; and a number or a percentile "
                 "such as p90. Two can be joined by \"and\". Percentiles are of the base period: "
                 "of its wet days for RR, and else of the five days around each date.");
}

static void list_families(Glossary *glossary)
{
    for (const IndexFamily *family = INDEX_FAMILIES; family < INDEX_FAMILIES + INDEX_FAMILY_COUNT;
         family++)
        glossary_add(glossary, family->pattern.name, "%s, with # from %d to %d.",
                     family->pattern.title, family->least, family->most);
}

const Topic TOPICS[] = {
    {"commands", list_commands}, {"options", list_options},   {"views", list_views},
    {"formats", list_formats},   {"settings", list_settings}, {"formulas", list_formulas},
    {"families", list_families}, {"keys", list_keys},         {NULL, NULL},
};

static void describe_command(Glossary *glossary, const Command *command)
{
    static const char *const BELONGING[][2] = {{"import", "formats"},
                                               {"show", "views"},
                                               {"chart", "views"},
                                               {"set", "settings"},
                                               {"define", "formulas"}};
    buffer_printf(&glossary->text, "Usage: climdesk [-d FILE] %s %s\n\n%s\n", command->name,
                  command->usage, command->summary);
    for (const StationAction *action = STATION_ACTIONS;
         command->run == command_station && action->name; action++)
        buffer_printf(&glossary->text, "%s  station %s %s\n", action == STATION_ACTIONS ? "\n" : "",
                      action->name, action->usage);
    buffer_add(&glossary->text, command->options ? "\nOptions:\n" : "");
    list_some_options(glossary, command);
    for (size_t i = 0; i < COUNT_OF(BELONGING); i++) {
        for (const Topic *topic = TOPICS;
             topic->name && strcmp(BELONGING[i][0], command->name) == 0; topic++) {
            if (strcmp(topic->name, BELONGING[i][1]) == 0) {
                buffer_printf(&glossary->text, "\nThe %s:\n", topic->name);
                topic->list(glossary);
            }
        }
    }
}

static void describe_program(Glossary *glossary)
{
    buffer_add(&glossary->text, "climdesk: a workbench for daily climate station data\n\n"
                                "Usage: climdesk [FILE]                 open the workbench\n"
                                "       climdesk [-d FILE] COMMAND ...  FILE defaults to "
                                "$CLIMDESK_DB, then climdesk.db\n\nCommands:\n");
    list_commands(glossary);
    buffer_add(&glossary->text, "\nThe exit status is 0, 1 for a failure, or 2 for wrong usage.\n");
}

bool command_help(Console *console, const Arguments *arguments, Error *error)
{
    const TextList *words = &arguments->words;
    size_t at = words->count && strcmp(words->items[0], "help") == 0;
    const char *name = at < words->count ? words->items[at] : NULL,
               *format = arguments->values[OPTION_FORMAT];
    Glossary glossary = {.columns = console->columns, .as_roff = format && text_is(format, "roff")};
    const Topic *topic = TOPICS;
    while (name && topic->name && !text_is(topic->name, name))
        topic++;
    if (!name)
        describe_program(&glossary);
    else if (topic->name)
        topic->list(&glossary);
    else if (command_find(name))
        describe_command(&glossary, command_find(name));
    else
        return FAIL_USAGE(error,
                          "There is no help on \"%.60s\". Try a command, or one of commands, "
                          "options, views, formats, settings, formulas, families and keys.",
                          name);
    console_print(console->results, buffer_text(&glossary.text));
    buffer_free(&glossary.text);
    return true;
}
