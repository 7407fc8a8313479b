/* An index as data: which days count, and how they are reduced to one number for a period. */
#ifndef ENGINE_INDICES_DEFINITION_H
#define ENGINE_INDICES_DEFINITION_H

#include "engine/indices/period.h"
#include "engine/stats/gumbel.h"
#include "storage/model/fingerprint.h"
#include "storage/model/station.h"

/* A daily number: one of the elements, under its own code, or one worked out from them. */
typedef enum {
    QUANTITY_TX = ELEMENT_TX,
    QUANTITY_TN = ELEMENT_TN,
    QUANTITY_TG = ELEMENT_TG,
    QUANTITY_RR = ELEMENT_RR,
    QUANTITY_PP = ELEMENT_PP,
    QUANTITY_SD = ELEMENT_SD,
    QUANTITY_CC = ELEMENT_CC,
    QUANTITY_HU = ELEMENT_HU,
    QUANTITY_SS = ELEMENT_SS,
    QUANTITY_FG = ELEMENT_FG,
    QUANTITY_FX = ELEMENT_FX,
    QUANTITY_DD = ELEMENT_DD,
    QUANTITY_DTR = ELEMENT_COUNT, /* TX - TN */
    QUANTITY_PET,
    QUANTITY_DAYLIGHT,
    QUANTITY_EHF, /* the excess heat factor */
    QUANTITY_ECF,
    QUANTITY_COUNT,
} Quantity;

typedef enum { ANY_DAY, IS_ABOVE, IS_AT_LEAST, IS_BELOW, IS_AT_MOST, IS_IN_SECTOR } Comparison;

typedef enum {
    THRESHOLD_FIXED,
    THRESHOLD_CALENDAR, /* a percentile of the base period's values around each calendar day */
    THRESHOLD_WET,      /* a percentile of the base period's wet days */
} ThresholdKind;

typedef struct {
    Comparison comparison;
    ThresholdKind threshold;
    double level;  /* a value, a percentile, or the middle of a 90° sector of wind direction */
    int window;    /* the days around a calendar day */
    bool wet_only; /* also needs RR >= 1 mm */
} Condition;

#define WET_DAY 1.0

enum { LONGEST_WINDOW = 365 };

typedef enum {
    REDUCE_COUNT_DAYS,
    REDUCE_PERCENT_OF_DAYS,
    REDUCE_LONGEST_RUN,
    REDUCE_LONGEST_WHOLE_RUN,
    REDUCE_SPELL_DAYS,
    REDUCE_COUNT_RUNS,
    REDUCE_COUNT_EPISODES,
    REDUCE_MEAN,
    REDUCE_SUM,
    REDUCE_SUM_ABOVE,
    REDUCE_SUM_BELOW,
    REDUCE_MAXIMUM,
    REDUCE_MINIMUM,
    REDUCE_INTENSITY,
    REDUCE_SHARE_OF_TOTAL,
    REDUCE_SHARE_OF_WET_TOTAL,
    REDUCE_SHARE_OF_DAYLIGHT,
    REDUCE_EXTREME_RANGE,
    REDUCE_CHANGE_BY_DAYS,
    REDUCE_CHANGE_BY_PAIRS,
    REDUCE_WETTEST_WINDOW,
    REDUCE_WETTEST_CENTRED_WINDOW,
    REDUCE_GROWING_SEASON,
    REDUCE_SPI,
    REDUCE_SPEI,
    REDUCE_WAVE_NUMBER,
    REDUCE_WAVE_DAYS,
    REDUCE_LONGEST_WAVE,
    REDUCE_WAVE_MEAN,
    REDUCE_WAVE_PEAK,
    REDUCTION_COUNT,
} Reduction;

typedef enum {
    CATEGORY_TEMPERATURE,
    CATEGORY_HEAT,
    CATEGORY_COLD,
    CATEGORY_WAVES,
    CATEGORY_RAIN,
    CATEGORY_DROUGHT,
    CATEGORY_COMPOUND,
    CATEGORY_SNOW,
    CATEGORY_SUNSHINE,
    CATEGORY_CLOUD,
    CATEGORY_HUMIDITY,
    CATEGORY_PRESSURE,
    CATEGORY_WIND,
    CATEGORY_OWN,
    CATEGORY_COUNT,
} Category;

extern const char *const CATEGORY_NAMES[CATEGORY_COUNT];

/* The setting, if any, under which an index is defined differently. */
typedef enum {
    VARIES_NEVER,
    VARIES_WITH_FROST,
    VARIES_WITH_COMPOUND_DRY,
    VARIES_WITH_VDTR,
    VARIES_WITH_PERCENTILE_UNIT,
    VARIES_WITH_SPELLS,
    VARIES_WITH_RAIN_WINDOW,
    VARIES_WITH_HEAVY_RAIN,
} Variation;

typedef struct {
    char name[24];
    char title[72];
    Category category;
    Quantity input;
    Condition days; /* on the input */
    Quantity also_input;
    Condition also; /* a second condition, on `also_input` */
    Reduction reduce;
    int length;    /* of a spell or window in days, or of a drought scale in months */
    double origin; /* where a sum of degrees starts */
    Variation varies;
} IndexDefinition;

/* The definition as the rules have it. */
IndexDefinition index_under_rules(const IndexDefinition *index, const Rules *rules);

/* The elements whose blends it reads, optional ones included. */
ElementSet index_elements(const IndexDefinition *index);
/* Whether a station that has these blends has all that the index needs. */
bool index_is_possible(const IndexDefinition *index, ElementSet available);
PeriodSet index_periods(const IndexDefinition *index);
/* The elements whose homogeneity class counts for the index (ATBD section 8). */
ElementSet index_class_elements(const IndexDefinition *index);
bool index_uses_percentiles(const IndexDefinition *index);
/* Which way it is an extreme that has return values, if it is one. */
Tail index_tail(const IndexDefinition *index);

const char *index_unit(const IndexDefinition *index);
/* Those worth showing on a screen. */
int index_decimals(const IndexDefinition *index);
/* The definition in words, with the rules' base period where it matters. */
void index_describe(const IndexDefinition *index, const Rules *rules, Buffer *out);

/* Of the definition, and of those rules and parts of the place that it depends on. */
Fingerprint index_fingerprint(const IndexDefinition *index, const Rules *rules, Place place);

#endif
