/* The settings that shape results. A rule set is a named bundle of them. */
#ifndef ENGINE_RULES_RULES_H
#define ENGINE_RULES_RULES_H

#include "storage/model/buffer.h"
#include "storage/model/date.h"

typedef enum { RULES_ATBD, RULES_ECAD, RULES_ETCCDI, RULE_SET_COUNT } RuleSet;

extern const char *const RULE_SET_NAMES[RULE_SET_COUNT + 1];

typedef enum {
    LENGTH_YEAR,
    LENGTH_HALF_YEAR,
    LENGTH_SEASON,
    LENGTH_MONTH,
    LENGTH_COUNT
} PeriodLength;

/* A number of days for each length of period. */
typedef struct {
    bool applies;
    int days[LENGTH_COUNT];
} DayLimits;

typedef enum { TG_AUTOMATIC, TG_OBSERVED, TG_DERIVED } MeanTemperature;

enum { MOST_SETTINGS = 32 };

typedef struct {
    RuleSet set;
    YearSpan base;
    DayLimits valid_days;   /* at least */
    DayLimits missing_days; /* at most; the limit for a month holds in each month of a period */
    double shortest_record; /* days */
    bool flags_advise;
    uint32_t promoted; /* a CheckSet: the hints that count as flags */
    bool blending;
    double blend_distance; /* km */
    double blend_height;   /* m */
    MeanTemperature mean_temperature;
    bool frost_below_zero;
    bool any_day_is_dry;
    bool vdtr_by_pairs;
    bool percentiles_in_percent;
    double base_share; /* % */
    bool whole_spells;
    bool centred_rain_window;
    bool heavy_rain_in_mm;
    bool spi_gamma;
    bool spi_on_base;
    int half_window; /* days */
    int harmonics;
    double grid_reach; /* km */
    int grid_stations;
    ShortText texts[MOST_SETTINGS]; /* each setting as it was typed, in the order of SETTINGS */
} Rules;

typedef struct Setting {
    const char *key;
    const char *help;
    const char *presets[RULE_SET_COUNT]; /* only the first if no rule set touches it */
    bool (*parse)(const struct Setting *setting, const char *text, void *field);
    size_t offset;
    const char *const *choices; /* ends with NULL */
    double most;                /* for a number */
    const char *form;           /* what to type, where there are no choices */
} Setting;

extern const Setting SETTINGS[];
extern const size_t SETTING_COUNT;

Rules rules_default(void);
const Setting *setting_find(const char *key);
/* What a setting accepts: "cut or whole". */
void setting_describe_values(const Setting *setting, Buffer *out);
/* What the setting is unless it is changed alone. */
const char *setting_preset(const Setting *setting, const Rules *rules);

/* Setting `rules` also resets every setting of the bundle. */
bool rules_set(Rules *rules, const char *key, const char *value, Error *error);

/* The rule set and every departure from it: "atbd" or "ecad, base 1971-2000". */
void rules_describe(const Rules *rules, Buffer *out);

#endif
