#include "tui/command/options.h"

#include "import/text/words.h"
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
         .joiner = ','},
    [OPTION_ELEMENT] = {"element", "ELEMENT", "TX, TN, TG, RR, PP, SD, CC, HU, SS, FG, FX or DD.",
                        .joiner = ','},
    [OPTION_INDEX] = {"index", "INDEX", "An index, such as SU, TX90p, RX7day or SPEI9.",
                      .joiner = ','},
    [OPTION_PERIOD] = {"period", "PERIOD",
                       "annual, ondjfm, amjjas, djf, mam, jja, son, or jan to dec.", .joiner = ','},
    [OPTION_YEARS] = {"years", "FROM-TO", .help = "A range of years, or one year."},
    [OPTION_DATE] = {"date", "DATE[..DATE]",
                     .help =
                         "A day such as 1987-07-14, or a range of days. For a break, its month."},
    [OPTION_BLENDED] = {"blended", .help = "Use the blended series."},
    [OPTION_PUBLIC] = {"public", .help = "Use the blend of public series only."},
    [OPTION_ADJUSTED] = {"adjusted", .help = "Use the blend as adjusted for its breaks."},
    [OPTION_METHOD] =
        {"method", "METHOD",
         .help = "The method of a daily climatology: window, which is the default, or harmonic.",
         .choices = "window harmonic"},
    [OPTION_LEAD] = {"lead", "N",
                     .help = "Use the forecasts of this lead time, as their file numbers it."},
    [OPTION_HOUR] = {"hour", "HH",
                     .help =
                         "Use the 24-hour rain totals of SYNOP reports that end at 00 or 12 UTC.",
                     .choices = "00 12"},
    [OPTION_AS] = {"as", "SCALE", .help = "Give each day as a value, an anomaly or a percentile.",
                   .choices = "value anomaly percentile"},
    [OPTION_GRIDDED] = {"gridded", .help = "Fill a map between its stations."},
    [OPTION_EVENT] = {"event", "EVENT",
                      "An extreme event by its id, its name, or its kind and a day, as in "
                      "heat-2019-07-25; or a kind.",
                      .choices = "heat cold rain drought storm"},
    [OPTION_BY] = {"by", "STATISTIC",
                   .help = "What to rank or map by: normal, anomaly, smooth, trend, sen, or "
                           "return2 to return100; for a map also class."},
    [OPTION_FORMAT] =
        {"format", "FORMAT",
         .help = "For a view: table, csv, json or html. The default follows the ending of --out, "
                 "and is else table.",
         .choices = "table csv json html eca rclimdex ppt24 database journal"},
    [OPTION_OUT] = {"out", "FILE", "Write to a file. A chart's ends in .png, .svg, .pdf or .txt.",
                    .letter = 'o'},
    [OPTION_NON_PUBLIC] =
        {"non-public",
         .help = "Let non-public series into the files, which leave them out by default."},
    [OPTION_STAGE] = {"stage", "STAGE",
                      "What to export: original, station, blended, adjusted or results. The "
                      "default is all for csv, and else station, for eca with results.",
                      .joiner = ',', .choices = "original station blended adjusted results"},
    [OPTION_GRID] = {"grid", "STEP",
                     "A grid of E-OBS, over Europe unless --area cuts it: 0.25 or 0.5, or the "
                     "rotated 0.22 or 0.44.",
                     .choices = "0.25 0.5 0.22 0.44"},
    [OPTION_AREA] = {"area", "W,E,S,N",
                     .help = "The west, east, south and north edges of a grid or map. The default "
                             "is around the stations."},
    [OPTION_STEP] = {"step", "DEGREES", .help = "The size of a grid's cells. The default is 0.25."},
    [OPTION_ELEVATION] = {"elevation", "FILE",
                          .help = "A NetCDF or GRIB file with the heights of the land."},
    [OPTION_CHUNKS] = {"chunks",
                       .help = "Write a file for each 15 years, with the years in its name."},
    [OPTION_APPEND] = {"append", .help = "Update the file: make its last month again and add the "
                                         "later days, or else those of --date or --years."},
    [OPTION_NAME] = {"name", "NAME", .help = "The station's or the event's name."},
    [OPTION_COUNTRY] = {"country", "COUNTRY", .help = "Its country."},
    [OPTION_LAT] = {"lat", "DEGREES", .help = "Its latitude, negative in the south."},
    [OPTION_LON] = {"lon", "DEGREES", .help = "Its longitude, negative in the west."},
    [OPTION_HEIGHT] = {"height", "METRES", .help = "Its height above sea level."},
    [OPTION_PROVIDER] = {"provider", "NAME", .help = "Who supplied the series."},
    [OPTION_KIND] = {"kind", "KIND",
                     .help =
                         "participant or synop. SYNOP series only fill what the others leave open.",
                     .choices = "participant synop"},
    [OPTION_PERMISSION] = {"permission", "PERMISSION",
                           .help = "public or non-public. The public blend leaves the latter out.",
                           .choices = "public non-public"},
    [OPTION_COLUMN] =
        {"column", "ROLE=TITLE",
         "What a column holds, by its title or number. A role is an element, station, date, year, "
         "month, day, element, value, lead, name, lat, lon, height or ignore.",
         .joiner = '\n'},
    [OPTION_UNIT] =
        {"unit", "[ELEMENT=]UNIT",
         "The unit that the values are in: F, K, in, kt, km/h, 0.1mm and so on, or us, metric or "
         "tenths for all.",
         .joiner = '\n'},
    [OPTION_DATE_ORDER] = {"date-order", "ORDER",
                           .help = "dmy, mdy or ymd, where the dates leave it open."},
    [OPTION_CENTURY] = {"century", "YEAR",
                        .help = "The first year that a year of two digits can mean."},
    [OPTION_MISSING] = {"missing", "TEXT", "A further code for a missing value.", .joiner = '\n'},
    [OPTION_ENCODING] = {"encoding", "NAME",
                         .help = "Of text that is not Unicode or Windows-1252, as iconv names it."},
    [OPTION_SHEET] = {"sheet", "SHEET",
                      .help = "Read only this sheet of a workbook, by name or number."},
    [OPTION_MONTH] = {"month", "YYYY-MM",
                      .help = "The month of SYNOP bulletins that do not give it."},
    [OPTION_PROFILE] = {"profile", "PROVIDER",
                        .help = "Start from the options that were saved under this name."},
    [OPTION_SAVE_PROFILE] = {"save-profile", "PROVIDER",
                             .help = "Save how the files are read under this name."},
    [OPTION_DRY_RUN] =
        {"dry-run",
         .help = "Show what would change, and how files would be read, and write nothing."},
    [OPTION_SKIP_BAD_ROWS] = {"skip-bad-rows",
                              .help = "Take the rest of a file that has bad rows, and list them."},
    [OPTION_JOBS] = {"jobs", "N", "The number of threads. The default is one a core.",
                     .letter = 'j'},
    [OPTION_FORCE] =
        {"force",
         .help = "For run, also redo what is current. For enter, save what the checks doubt. For "
                 "backup and export, replace any file. For a repair, rebuild a sound file too."},
    [OPTION_REPAIR] = {"repair", .help = "Rebuild a damaged database from its kept files and "
                                         "journal, and keep the damaged one beside it."},
    [OPTION_SERIES] =
        {"series", "SERIES",
         "Which series, where a station has several of an element, as `show series` names them.",
         .joiner = ','},
    [OPTION_EDITION] =
        {"edition", "N[,M]",
         .help = "Compare edition N of a series with the one before it, or with edition M."},
    [OPTION_ACCEPT] = {"accept", .help = "Make the values valid, whatever the rules say."},
    [OPTION_REJECT] = {"reject", .help = "Make the values suspect."},
    [OPTION_VALUE] = {"value", "X", .help = "Correct the values to X, in the element's unit."},
    [OPTION_CLEAR] = {"clear", .help = "Withdraw all decisions about these days."},
    [OPTION_SHIFT] = {"shift", "DAYS",
                      .help = "Move the values so many days later, or with a minus earlier."},
    [OPTION_SWAP] = {"swap", .help = "Swap TX and TN."},
    [OPTION_SCALE] = {"scale", "FACTOR", .help = "Multiply the values."},
    [OPTION_OFFSET] = {"offset", "X", .help = "Add to the values, after any scaling."},
    [OPTION_SET_MISSING] = {"set-missing", .help = "Make the values missing."},
    [OPTION_CHECK] = {"check", "CHECK", "Only the hints of this check; `show checks` lists them.",
                      .joiner = ','},
    [OPTION_SINCE] =
        {"since", "DATE",
         .help = "Only what was decided from this day on, or from this entry of the journal."},
    [OPTION_SESSION] = {"session",
                        .help = "Only what was decided since the last pause of three hours."},
    [OPTION_REASON] = {"reason", "TEXT", .help = "Why, for the journal."},
    [OPTION_TITLE] = {"title", "TEXT", .help = "A title for the index."},
    [OPTION_TO] = {"to", "MONTH", .help = "The month that a break moves to, such as 1978-11."},
    [OPTION_REMOVE] = {"remove", .help = "Remove the index, or take the days off the blacklist."},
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

bool option_is_among(Option option, OptionSet options)
{
    return options && word_is_among(OPTIONS[option].name, options);
}

bool arguments_have_any(const Arguments *arguments, OptionSet options)
{
    for (Option option = 0; option < OPTION_COUNT; option++) {
        if (arguments->values[option] && option_is_among(option, options))
            return true;
    }
    return false;
}

static bool keep_value(Arguments *arguments, Option option, const char *value, Error *error)
{
    char **kept = &arguments->values[option];
    if (*kept && OPTIONS[option].value && !OPTIONS[option].joiner)
        return FAIL_USAGE(error, "--%s is given twice.", OPTIONS[option].name);
    Buffer joined = {0};
    if (*kept && **kept)
        buffer_printf(&joined, "%s%c", *kept, OPTIONS[option].joiner);
    buffer_add(&joined, value);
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

Buffer arguments_join(const Arguments *arguments, size_t first)
{
    Buffer text = {0};
    for (size_t i = first; i < arguments->words.count; i++)
        buffer_printf(&text, "%s%s", i > first ? " " : "", arguments->words.items[i]);
    return text;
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
