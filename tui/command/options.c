#include "tui/command/options.h"

#include "storage/model/buffer.h"

#include <string.h>

const OptionInfo OPTIONS[OPTION_COUNT] = {
    [OPTION_DATABASE] = {"database", "FILE",
                         "The database. The default is $CLIMDESK_DB, then climdesk.db.",
                         .letter = 'd'},
    [OPTION_HELP] = {"help", .help = "Describe the command.", .letter = 'h'},
    [OPTION_VERSION] = {"version", .help = "Print the version."},
    [OPTION_STATION] =
        {"station", "STATION",
         "An id, an id without its prefix, or a name. For import, the id where a file has none.",
         .is_list = true},
    [OPTION_ELEMENT] = {"element", "ELEMENT", "TX, TN, TG, RR, PP, SD, CC, HU, SS, FG, FX or DD.",
                        .is_list = true},
    [OPTION_INDEX] = {"index", "INDEX", "An index, such as SU, TX90p, RX7day or SPEI9.",
                      .is_list = true},
    [OPTION_PERIOD] = {"period", "PERIOD",
                       "annual, ondjfm, amjjas, djf, mam, jja, son, or jan to dec.",
                       .is_list = true},
    [OPTION_YEARS] = {"years", "FROM-TO", .help = "A range of years, or one year."},
    [OPTION_DATE] = {"date", "DATE[..DATE]",
                     .help = "A day such as 1987-07-14, or a range of days."},
    [OPTION_BLENDED] = {"blended", .help = "Use the blended series."},
    [OPTION_PUBLIC] = {"public", .help = "Use the blend of public series only."},
    [OPTION_BY] =
        {"by", "STATISTIC",
         .help = "What to rank by: normal, anomaly, smooth, trend, sen, or return2 to return100."},
    [OPTION_FORMAT] =
        {"format", "FORMAT",
         .help = "table, csv or json. The default follows the ending of --out, and is else table."},
    [OPTION_OUT] = {"out", "FILE", "Write to a file. A chart's ends in .png, .svg, .pdf or .txt.",
                    .letter = 'o'},
    [OPTION_NAME] = {"name", "NAME", .help = "The station's name."},
    [OPTION_LAT] = {"lat", "DEGREES", .help = "Its latitude, negative in the south."},
    [OPTION_LON] = {"lon", "DEGREES", .help = "Its longitude, negative in the west."},
    [OPTION_HEIGHT] = {"height", "METRES", .help = "Its height above sea level."},
    [OPTION_PROVIDER] = {"provider", "NAME", .help = "Who supplied the series."},
    [OPTION_KIND] =
        {"kind", "KIND",
         .help = "participant or synop. SYNOP series only fill what the others leave open."},
    [OPTION_PERMISSION] = {"permission", "PERMISSION",
                           .help = "public or non-public. The public blend leaves the latter out."},
    [OPTION_SKIP_BAD_ROWS] = {"skip-bad-rows",
                              .help = "Take the rest of a file that has bad rows, and list them."},
    [OPTION_JOBS] = {"jobs", "N", "The number of threads. The default is one a core.",
                     .letter = 'j'},
    [OPTION_FORCE] = {"force", .help = "Also redo what is current."},
    [OPTION_SERIES] = {"series", "SERIES",
                       .help =
                           "Which series, where a station has two of the element on those days."},
    [OPTION_ACCEPT] = {"accept", .help = "Make the values valid, whatever the rules say."},
    [OPTION_REJECT] = {"reject", .help = "Make the values suspect."},
    [OPTION_VALUE] = {"value", "X", .help = "Correct the values to X, in the element's unit."},
    [OPTION_CLEAR] = {"clear", .help = "Withdraw all decisions about these days."},
    [OPTION_REASON] = {"reason", "TEXT", .help = "Why, for the journal."},
    [OPTION_TITLE] = {"title", "TEXT", .help = "A title for the index."},
    [OPTION_REMOVE] = {"remove", .help = "Remove the index."},
};

bool option_find(const char *name, size_t length, Option *option)
{
    for (*option = 0; *option < OPTION_COUNT; ++*option) {
        const OptionInfo *info = &OPTIONS[*option];
        if (length == 1 ? *name == info->letter
                        : strlen(info->name) == length && strncmp(info->name, name, length) == 0)
            return true;
    }
    return false;
}

static bool keep_value(Arguments *arguments, Option option, const char *value, Error *error)
{
    char **kept = &arguments->values[option];
    if (*kept && OPTIONS[option].value && !OPTIONS[option].is_list)
        return FAIL_USAGE(error, "--%s is given twice.", OPTIONS[option].name);
    Buffer joined = {0};
    buffer_printf(&joined, "%s%s%s", *kept ? *kept : "", *kept && **kept ? "," : "", value);
    free(*kept);
    *kept = joined.data;
    return true;
}

static bool take_option(const TextList *words, size_t *at, Arguments *arguments, Error *error)
{
    const char *word = words->items[*at], *name = word + (word[1] == '-' ? 2 : 1);
    size_t length = strcspn(name, "=");
    Option option;
    if (!option_find(name, length, &option))
        return FAIL_USAGE(error, "There is no option %.60s. `climdesk help` lists the commands.",
                          word);
    const OptionInfo *info = &OPTIONS[option];
    if (name[length] == '=')
        return info->value ? keep_value(arguments, option, name + length + 1, error)
                           : FAIL_USAGE(error, "--%s takes no value.", info->name);
    if (!info->value)
        return keep_value(arguments, option, "", error);
    Option next;
    const char *value = ++*at < words->count ? words->items[*at] : NULL;
    if (!value || (text_starts(value, "--") && option_find(value + 2, strlen(value + 2), &next)))
        return FAIL_USAGE(error, "--%s needs a value: %s.", info->name, info->value);
    return keep_value(arguments, option, value, error);
}

bool arguments_parse(const TextList *words, Arguments *arguments, Error *error)
{
    *arguments = (Arguments){0};
    bool options_ended = false;
    for (size_t at = 0; at < words->count; at++) {
        const char *word = words->items[at];
        if (options_ended || word[0] != '-' || !word[1] || is_digit(word[1]))
            PUSH(arguments->words, copy_text(word));
        else if (strcmp(word, "--") == 0)
            options_ended = true;
        else if (!take_option(words, &at, arguments, error))
            return false;
    }
    return true;
}

void arguments_free(Arguments *arguments)
{
    for (Option option = 0; option < OPTION_COUNT; option++)
        free(arguments->values[option]);
    text_list_free(&arguments->words);
}

/* Returns the quote that is still open, if any. */
static char take_word(const char **line, Buffer *word)
{
    const char *at = *line, *home = getenv("HOME");
    char quote = '\0';
    if (home && text_starts(at, "~/")) {
        buffer_add(word, home);
        at++;
    }
    for (; *at && (quote || *at != ' '); at++) {
        if (*at == quote)
            quote = '\0';
        else if (!quote && (*at == '"' || *at == '\''))
            quote = *at;
        else if (*at == '\\' && quote != '\'' && at[1])
            buffer_add_char(word, *++at);
        else
            buffer_add_char(word, *at);
    }
    *line = at;
    return quote;
}

bool split_line(const char *line, TextList *words, size_t *last_start)
{
    *words = (TextList){0};
    const char *at = line, *start = line;
    char open_quote = '\0';
    while (*at) {
        at += strspn(at, " ");
        start = at;
        if (!*at)
            break;
        Buffer word = {0};
        open_quote = take_word(&at, &word);
        PUSH(*words, copy_text(buffer_text(&word)));
        buffer_free(&word);
    }
    if (last_start)
        *last_start = (size_t)(start - line);
    return !open_quote;
}
