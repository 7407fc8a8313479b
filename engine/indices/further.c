#include "engine/indices/table.h"

#define SECTOR(middle)                                                                             \
    {                                                                                              \
        .comparison = IS_IN_SECTOR, .level = (middle)                                              \
    }
#define ABOVE_WIDE_PERCENTILE(percent)                                                             \
    {                                                                                              \
        .comparison = IS_ABOVE, .threshold = THRESHOLD_CALENDAR, .level = (percent), .window = 15  \
    }

// clang-format off
/* The five aspects of one kind of wave. */
#define WAVES(letter, by, kind, category, quantity, ...)                                           \
    {letter "WN_" by, kind " number, by " by, category, quantity, __VA_ARGS__,                     \
     .reduce = REDUCE_WAVE_NUMBER, .length = 3},                                                   \
    {letter "WF_" by, kind " frequency, by " by, category, quantity, __VA_ARGS__,                  \
     .reduce = REDUCE_WAVE_DAYS, .length = 3},                                                     \
    {letter "WD_" by, kind " duration, by " by, category, quantity, __VA_ARGS__,                   \
     .reduce = REDUCE_LONGEST_WAVE, .length = 3},                                                  \
    {letter "WM_" by, kind " magnitude, by " by, category, quantity, __VA_ARGS__,                  \
     .reduce = REDUCE_WAVE_MEAN, .length = 3},                                                     \
    {letter "WA_" by, kind " amplitude, by " by, category, quantity, __VA_ARGS__,                  \
     .reduce = REDUCE_WAVE_PEAK, .length = 3}

const IndexDefinition FURTHER_INDICES[] = {
    {"FG", "Mean wind speed", CATEGORY_WIND,
     QUANTITY_FG, .reduce = REDUCE_MEAN},
    {"FXx", "Highest gust", CATEGORY_WIND,
     QUANTITY_FX, .reduce = REDUCE_MAXIMUM},
    {"FG6Bft", "Days of 6 Beaufort or more", CATEGORY_WIND,
     QUANTITY_FG, AT_LEAST(10.8), .reduce = REDUCE_COUNT_DAYS},
    {"FGcalm", "Calm days", CATEGORY_WIND,
     QUANTITY_FG, AT_MOST(2), .reduce = REDUCE_COUNT_DAYS},
    {"DDnorth", "Days of northerly wind", CATEGORY_WIND,
     QUANTITY_DD, SECTOR(0), .reduce = REDUCE_COUNT_DAYS},
    {"DDeast", "Days of easterly wind", CATEGORY_WIND,
     QUANTITY_DD, SECTOR(90), .reduce = REDUCE_COUNT_DAYS},
    {"DDsouth", "Days of southerly wind", CATEGORY_WIND,
     QUANTITY_DD, SECTOR(180), .reduce = REDUCE_COUNT_DAYS},
    {"DDwest", "Days of westerly wind", CATEGORY_WIND,
     QUANTITY_DD, SECTOR(270), .reduce = REDUCE_COUNT_DAYS},

    {"TMm", "Climpact's name for TG", CATEGORY_TEMPERATURE,
     QUANTITY_TG, .reduce = REDUCE_MEAN},
    {"TXm", "Climpact's name for TX", CATEGORY_TEMPERATURE,
     QUANTITY_TX, .reduce = REDUCE_MEAN},
    {"TNm", "Climpact's name for TN", CATEGORY_TEMPERATURE,
     QUANTITY_TN, .reduce = REDUCE_MEAN},
    {"TXgt50p", "Days warmer than the median", CATEGORY_HEAT,
     QUANTITY_TX, ABOVE_PERCENTILE(50), .reduce = REDUCE_COUNT_DAYS,
     .varies = VARIES_WITH_PERCENTILE_UNIT},
    {"TX95p", "Very warm days, above Climpact's TX95t", CATEGORY_HEAT,
     QUANTITY_TX, ABOVE_PERCENTILE(95), .reduce = REDUCE_COUNT_DAYS,
     .varies = VARIES_WITH_PERCENTILE_UNIT},

    WAVES("H", "TX90", "Heatwave", CATEGORY_WAVES, QUANTITY_TX, ABOVE_WIDE_PERCENTILE(90)),
    WAVES("H", "TN90", "Heatwave", CATEGORY_WAVES, QUANTITY_TN, ABOVE_WIDE_PERCENTILE(90)),
    WAVES("H", "EHF", "Heatwave", CATEGORY_WAVES, QUANTITY_EHF, ABOVE(0)),
    WAVES("C", "ECF", "Coldwave", CATEGORY_WAVES, QUANTITY_ECF, BELOW(0)),
};

const IndexFamily INDEX_FAMILIES[] = {
    {{"TXge#", "Days of # °C or more", CATEGORY_HEAT,
      QUANTITY_TX, AT_LEAST(0), .reduce = REDUCE_COUNT_DAYS}, NUMBER_IS_LEVEL, 0, 60, {30, 35}},
    {{"TNgt#", "Nights above # °C", CATEGORY_HEAT,
      QUANTITY_TN, ABOVE(0), .reduce = REDUCE_COUNT_DAYS}, NUMBER_IS_LEVEL, 0, 60, {0}},
    {{"TMge#", "Days with a mean of # °C or more", CATEGORY_HEAT,
      QUANTITY_TG, AT_LEAST(0), .reduce = REDUCE_COUNT_DAYS}, NUMBER_IS_LEVEL, 0, 60, {5, 10}},
    {{"CDDcold#", "Cooling degree days above # °C", CATEGORY_HEAT,
      QUANTITY_TG, ABOVE(0), .reduce = REDUCE_SUM_ABOVE}, NUMBER_IS_LEVEL, 0, 60, {18}},
    {{"GDDgrow#", "Growing degree days above # °C", CATEGORY_HEAT,
      QUANTITY_TG, ABOVE(0), .reduce = REDUCE_SUM_ABOVE}, NUMBER_IS_LEVEL, 0, 60, {10}},
    {{"WSDI#", "Days in warm spells of # or more", CATEGORY_HEAT,
      QUANTITY_TX, ABOVE_PERCENTILE(90), .reduce = REDUCE_SPELL_DAYS},
     NUMBER_IS_LENGTH, 1, 100, {3}},
    {{"TX#TN#", "Spells of hot days and nights", CATEGORY_HEAT,
      QUANTITY_TX, ABOVE_PERCENTILE(95), QUANTITY_TN, ABOVE_PERCENTILE(95),
      .reduce = REDUCE_COUNT_EPISODES}, NUMBER_IS_LENGTH, 1, 100, {2}},

    {{"TNlt#", "Nights below # °C", CATEGORY_COLD,
      QUANTITY_TN, BELOW(0), .reduce = REDUCE_COUNT_DAYS}, NUMBER_IS_LEVEL, 0, 60, {2}},
    {{"TNltm#", "Nights below -# °C", CATEGORY_COLD,
      QUANTITY_TN, BELOW(0), .reduce = REDUCE_COUNT_DAYS}, NUMBER_IS_NEGATED_LEVEL, 0, 90, {2, 20}},
    {{"TMlt#", "Days with a mean below # °C", CATEGORY_COLD,
      QUANTITY_TG, BELOW(0), .reduce = REDUCE_COUNT_DAYS}, NUMBER_IS_LEVEL, 0, 60, {5, 10}},
    {{"HDDheat#", "Heating degree days below # °C", CATEGORY_COLD,
      QUANTITY_TG, BELOW(0), .reduce = REDUCE_SUM_BELOW}, NUMBER_IS_LEVEL, 0, 60, {18}},
    {{"CSDI#", "Days in cold spells of # or more", CATEGORY_COLD,
      QUANTITY_TN, BELOW_PERCENTILE(10), .reduce = REDUCE_SPELL_DAYS},
     NUMBER_IS_LENGTH, 1, 100, {3}},
    {{"TXb#TNb#", "Spells of cold days and nights", CATEGORY_COLD,
      QUANTITY_TX, BELOW_PERCENTILE(5), QUANTITY_TN, BELOW_PERCENTILE(5),
      .reduce = REDUCE_COUNT_EPISODES}, NUMBER_IS_LENGTH, 1, 100, {2}},

    {{"R#mm", "Days with # mm or more", CATEGORY_RAIN,
      QUANTITY_RR, AT_LEAST(0), .reduce = REDUCE_COUNT_DAYS}, NUMBER_IS_LEVEL, 0, 1000, {30}},
    {{"RX#day", "Wettest # days", CATEGORY_RAIN,
      QUANTITY_RR, .reduce = REDUCE_WETTEST_WINDOW, .varies = VARIES_WITH_RAIN_WINDOW},
     NUMBER_IS_LENGTH, 1, LONGEST_WINDOW, {3}},
    {{"SPI#", "#-month Standardized Precipitation Index", CATEGORY_DROUGHT,
      QUANTITY_RR, .reduce = REDUCE_SPI}, NUMBER_IS_LENGTH, 1, 120, {12, 24}},
    {{"SPEI#", "#-month Standardized Precipitation-Evapotranspiration Index", CATEGORY_DROUGHT,
      QUANTITY_RR, .reduce = REDUCE_SPEI}, NUMBER_IS_LENGTH, 1, 120, {3, 6, 12, 24}},
};
// clang-format on

const size_t FURTHER_INDEX_COUNT = COUNT_OF(FURTHER_INDICES);
const size_t INDEX_FAMILY_COUNT = COUNT_OF(INDEX_FAMILIES);
