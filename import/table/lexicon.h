/* What the words of column titles mean, in English, French, German, Spanish, Dutch and Swedish. */
#ifndef IMPORT_TABLE_LEXICON_H
#define IMPORT_TABLE_LEXICON_H

#include "import/text/words.h"

#include <stdint.h>

typedef enum {
    SENSE_UNKNOWN,
    SENSE_TEMPERATURE,
    SENSE_MAX,
    SENSE_MIN,
    SENSE_MEAN,
    SENSE_AIR,
    SENSE_PRECIPITATION,
    SENSE_RAIN,
    SENSE_TOTAL,
    SENSE_SNOW,
    SENSE_DEPTH,
    SENSE_PRESSURE,
    SENSE_SEA,
    SENSE_CLOUD,
    SENSE_HUMIDITY,
    SENSE_SUN,
    SENSE_WIND,
    SENSE_SPEED,
    SENSE_GUST,
    SENSE_DIRECTION,
    SENSE_STATION,
    SENSE_ID,
    SENSE_NAME,
    SENSE_COUNTRY,
    SENSE_LATITUDE,
    SENSE_LONGITUDE,
    SENSE_HEIGHT,
    SENSE_FEET,
    SENSE_DATE,
    SENSE_YEAR,
    SENSE_MONTH,
    SENSE_DAY,
    SENSE_TIME,
    SENSE_ELEMENT,
    SENSE_VALUE,
    SENSE_UNIT,
    SENSE_FLAG,
    SENSE_PERIOD,
    SENSE_EVENT,
    SENSE_NOTE,
    SENSE_MEASURE,
    SENSE_SETTING,
} Sense;

typedef uint64_t Senses;
#define S(name) ((Senses)1 << SENSE_##name)

/* The senses of each word. A compound such as "Niederschlagshöhe" or "tmax" has those of its parts,
 * a filler has none, and any other word has SENSE_UNKNOWN. */
void lexicon_look_up(const Words *words, Senses senses[MOST_WORDS]);

#endif
