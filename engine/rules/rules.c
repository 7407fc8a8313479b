#include "engine/rules/rules.h"

#include "engine/screening/hints.h"

#include <assert.h>
#include <string.h>

const char *const RULE_SET_NAMES[RULE_SET_COUNT + 1] = {"atbd", "ecad", "etccdi", NULL};

static int find_choice(const Setting *setting, const char *text)
{
    for (int i = 0; setting->choices[i]; i++) {
        if (text_is(text, setting->choices[i]))
            return i;
    }
    return -1;
}

static bool parse_enum(const Setting *setting, const char *text, void *field)
{
    static_assert(sizeof(RuleSet) == sizeof(int) && sizeof(MeanTemperature) == sizeof(int),
                  "enums are stored as int");
    int choice = find_choice(setting, text);
    memcpy(field, &choice, sizeof choice);
    return choice >= 0;
}

/* Two choices: false, then true. */
static bool parse_switch(const Setting *setting, const char *text, void *field)
{
    int choice = find_choice(setting, text);
    *(bool *)field = choice == 1;
    return choice >= 0;
}

static bool parse_amount(const Setting *setting, const char *text, void *field)
{
    double *number = field;
    return parse_number(text, number) && *number >= 0 && *number <= setting->most;
}

static bool parse_count(const Setting *setting, const char *text, void *field)
{
    int *count = field;
    return parse_integer(text, count) && *count >= 1 && *count <= setting->most;
}

static bool parse_base(const Setting *setting, const char *text, void *field)
{
    (void)setting;
    YearSpan *years = field;
    return parse_year_span(text, years) && year_count(*years) >= 2;
}

static bool parse_day_limits(const Setting *setting, const char *text, void *field)
{
    static const int LONGEST[LENGTH_COUNT] = {366, 183, 92, 31};
    (void)setting;
    DayLimits *limits = field;
    *limits = (DayLimits){.applies = !text_is(text, "off")};
    if (!limits->applies)
        return true;
    TextList parts = text_split(text, ',');
    bool ok = parts.count == LENGTH_COUNT;
    for (size_t i = 0; ok && i < LENGTH_COUNT; i++)
        ok = parse_integer(parts.items[i], &limits->days[i]) && limits->days[i] >= 0 &&
             limits->days[i] <= LONGEST[i];
    text_list_free(&parts);
    return ok;
}

static bool parse_checks(const Setting *setting, const char *text, void *field)
{
    (void)setting;
    _Static_assert(sizeof(CheckSet) == sizeof((Rules){0}.promoted), "the field is a CheckSet");
    return check_set_parse(text, field);
}

#define CHOICES(...)                                                                               \
    .choices = (const char *const[])                                                               \
    {                                                                                              \
        __VA_ARGS__, NULL                                                                          \
    }
#define FIELD(name, parser) .offset = offsetof(Rules, name), .parse = (parser)

const Setting SETTINGS[] = {
    {"rules",
     "The rule set. Choosing one resets every setting that belongs to a rule set.",
     {"atbd"},
     FIELD(set, parse_enum),
     .choices = RULE_SET_NAMES},
    {"base",
     "The base period of percentiles and anomalies.",
     {"1961-1990"},
     FIELD(base, parse_base),
     .form = "two years or more, such as 1971-2000"},
    {"tg",
     "Whether TG is the observed one or (TX + TN) / 2; auto derives it where it covers under 80% "
     "of their days.",
     {"auto"},
     FIELD(mean_temperature, parse_enum),
     CHOICES("auto", "observed", "derived")},
    {"half-window",
     "The days on either side of a day in the window climatology.",
     {"30"},
     FIELD(half_window, parse_count),
     .most = 182,
     .form = "1 to 182 (days)"},
    {"harmonics",
     "The waves a year in the harmonic climatology.",
     {"4"},
     FIELD(harmonics, parse_count),
     .most = 10,
     .form = "1 to 10"},
    {"grid-reach",
     "How far a station counts for a cell of a grid.",
     {"500"},
     FIELD(grid_reach, parse_amount),
     .most = 5000,
     .form = "0 to 5000 (km)"},
    {"grid-stations",
     "A cell is missing on a day with fewer stations in reach.",
     {"3"},
     FIELD(grid_stations, parse_count),
     .most = 20,
     .form = "1 to 20"},
    {"valid-days",
     "The valid days that a year, half-year, season and month need.",
     {"362,181,86,25", "350,175,85,25", "off"},
     FIELD(valid_days, parse_day_limits),
     .form = "four numbers of days, such as 350,175,85,25, or off"},
    {"missing-days",
     "The missing days that a year, half-year, season and each of their months may have.",
     {"off", "off", "15,9,6,3"},
     FIELD(missing_days, parse_day_limits),
     .form = "four numbers of days, such as 15,9,6,3, or off"},
    {"shortest-record",
     "The valid days that a record needs to have an index at all.",
     {"3650", "3650", "0"},
     FIELD(shortest_record, parse_amount),
     .most = 100000,
     .form = "a number of days"},
    {"flags",
     "Whether an automatic flag excludes a value, or only advises. A rejection always excludes.",
     {"exclude", "exclude", "advise"},
     FIELD(flags_advise, parse_switch),
     CHOICES("exclude", "advise")},
    {"promote",
     "The checks whose hints count as automatic flags, with the reason hint.",
     {"none"},
     FIELD(promoted, parse_checks),
     .form = "none, all, or checks such as background,copied"},
    {"blending",
     "Whether neighbours fill a station's gaps.",
     {"on", "on", "off"},
     FIELD(blending, parse_switch),
     CHOICES("off", "on")},
    {"blend-distance",
     "The farthest that a donor may be, in km.",
     {"25", "12.5", "25"},
     FIELD(blend_distance, parse_amount),
     .most = 500,
     .form = "0 to 500 (km)"},
    {"blend-height",
     "The most that a donor may differ in height, in m.",
     {"50", "25", "50"},
     FIELD(blend_height, parse_amount),
     .most = 9000,
     .form = "0 to 9000 (m)"},
    {"frost",
     "Whether exactly 0 °C counts in FD, ID and CFD.",
     {"at-or-below", "below", "below"},
     FIELD(frost_below_zero, parse_switch),
     CHOICES("at-or-below", "below")},
    {"compound-dry",
     "Which days under the 25th percentile are dry in CD and WD.",
     {"wet-days", "all-days", "all-days"},
     FIELD(any_day_is_dry, parse_switch),
     CHOICES("wet-days", "all-days")},
    {"vdtr",
     "What vDTR divides its sum of differences by.",
     {"valid-days", "pairs", "pairs"},
     FIELD(vdtr_by_pairs, parse_switch),
     CHOICES("valid-days", "pairs")},
    {"percentile-unit",
     "The unit of TX90p, TN10p and their like.",
     {"days", "days", "percent"},
     FIELD(percentiles_in_percent, parse_switch),
     CHOICES("days", "percent")},
    {"base-share",
     "The share of the base period's data that a percentile needs, in %.",
     {"80", "80", "10"},
     FIELD(base_share, parse_amount),
     .most = 100,
     .form = "0 to 100 (%)"},
    {"spells",
     "Whether CDD and CWD cut a spell at the period's edges, or count it whole where it ends.",
     {"cut", "cut", "whole"},
     FIELD(whole_spells, parse_switch),
     CHOICES("cut", "whole")},
    {"rain-window",
     "Whether the window of RX5day and its like ends on the day or is centred on it.",
     {"ending", "ending", "centred"},
     FIELD(centred_rain_window, parse_switch),
     CHOICES("ending", "centred")},
    {"heavy-rain",
     "R95p and R99p in days, with shares of RR; or in mm, with shares of PRCPTOT.",
     {"days", "days", "mm"},
     FIELD(heavy_rain_in_mm, parse_switch),
     CHOICES("days", "mm")},
    {"spi-distribution",
     "The distribution that SPI fits.",
     {"pearson3", "gamma", "gamma"},
     FIELD(spi_gamma, parse_switch),
     CHOICES("pearson3", "gamma")},
    {"spi-years",
     "The years that SPI and SPEI are fitted on.",
     {"record", "record", "base"},
     FIELD(spi_on_base, parse_switch),
     CHOICES("record", "base")},
};

const size_t SETTING_COUNT = COUNT_OF(SETTINGS);
static_assert(COUNT_OF(SETTINGS) <= MOST_SETTINGS, "Rules.texts is too short");

static const Setting *const RULE_SET_SETTING = &SETTINGS[0];

const Setting *setting_find(const char *key)
{
    for (size_t i = 0; i < SETTING_COUNT; i++) {
        if (text_is(key, SETTINGS[i].key))
            return &SETTINGS[i];
    }
    return NULL;
}

void setting_describe_values(const Setting *setting, Buffer *out)
{
    if (!setting->choices) {
        buffer_add(out, setting->form);
        return;
    }
    for (const char *const *choice = setting->choices; *choice; choice++)
        buffer_printf(out, "%s%s",
                      choice == setting->choices ? ""
                      : choice[1]                ? ", "
                                                 : " or ",
                      *choice);
}

static bool is_bundled(const Setting *setting)
{
    return setting->presets[RULES_ECAD] != NULL;
}

const char *setting_preset(const Setting *setting, const Rules *rules)
{
    return setting->presets[is_bundled(setting) ? rules->set : RULES_ATBD];
}

static bool assign(Rules *rules, const Setting *setting, const char *value)
{
    ShortText *text = &rules->texts[setting - SETTINGS];
    if (strlen(value) >= sizeof text->text ||
        !setting->parse(setting, value, (char *)rules + setting->offset))
        return false;
    text_copy(text->text, sizeof text->text,
              setting->choices ? setting->choices[find_choice(setting, value)] : value);
    return true;
}

Rules rules_default(void)
{
    Rules rules = {0};
    for (size_t i = 0; i < SETTING_COUNT; i++)
        assign(&rules, &SETTINGS[i], SETTINGS[i].presets[RULES_ATBD]);
    return rules;
}

bool rules_set(Rules *rules, const char *key, const char *value, Error *error)
{
    const Setting *setting = setting_find(key);
    if (!setting)
        return FAIL_USAGE(error, "There is no setting \"%s\". `show settings` lists them.", key);
    Rules changed = *rules;
    if (!assign(&changed, setting, value)) {
        Buffer values = {0};
        setting_describe_values(setting, &values);
        error_set(error, ERROR_USAGE, "\"%s\" will not do for %s, which takes %s.", value,
                  setting->key, buffer_text(&values));
        buffer_free(&values);
        return false;
    }
    for (size_t i = 0; setting == RULE_SET_SETTING && i < SETTING_COUNT; i++) {
        if (is_bundled(&SETTINGS[i]))
            assign(&changed, &SETTINGS[i], setting_preset(&SETTINGS[i], &changed));
    }
    *rules = changed;
    return true;
}

void rules_describe(const Rules *rules, Buffer *out)
{
    buffer_add(out, RULE_SET_NAMES[rules->set]);
    for (size_t i = 0; i < SETTING_COUNT; i++) {
        const char *text = rules->texts[i].text;
        if (&SETTINGS[i] != RULE_SET_SETTING && !text_is(text, setting_preset(&SETTINGS[i], rules)))
            buffer_printf(out, ", %s %s", SETTINGS[i].key, text);
    }
}
