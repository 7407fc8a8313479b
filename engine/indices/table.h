/* The built-in indices, as the `atbd` rules define them. */
#ifndef ENGINE_INDICES_TABLE_H
#define ENGINE_INDICES_TABLE_H

#include "engine/indices/family.h"

/* The 61 of ATBD section 5. */
extern const IndexDefinition ATBD_INDICES[];
extern const size_t ATBD_INDEX_COUNT;

/* ECA&D's later wind indices, and those that Climpact adds. */
extern const IndexDefinition FURTHER_INDICES[];
extern const size_t FURTHER_INDEX_COUNT;
extern const IndexFamily INDEX_FAMILIES[];
extern const size_t INDEX_FAMILY_COUNT;

#define ABOVE(value)                                                                               \
    {                                                                                              \
        .comparison = IS_ABOVE, .level = (value)                                                   \
    }
#define AT_LEAST(value)                                                                            \
    {                                                                                              \
        .comparison = IS_AT_LEAST, .level = (value)                                                \
    }
#define BELOW(value)                                                                               \
    {                                                                                              \
        .comparison = IS_BELOW, .level = (value)                                                   \
    }
#define AT_MOST(value)                                                                             \
    {                                                                                              \
        .comparison = IS_AT_MOST, .level = (value)                                                 \
    }
#define ABOVE_PERCENTILE(percent)                                                                  \
    {                                                                                              \
        .comparison = IS_ABOVE, .threshold = THRESHOLD_CALENDAR, .level = (percent), .window = 5   \
    }
#define BELOW_PERCENTILE(percent)                                                                  \
    {                                                                                              \
        .comparison = IS_BELOW, .threshold = THRESHOLD_CALENDAR, .level = (percent), .window = 5   \
    }
#define ABOVE_WET_PERCENTILE(percent)                                                              \
    {                                                                                              \
        .comparison = IS_ABOVE, .threshold = THRESHOLD_WET, .level = (percent)                     \
    }
#define BELOW_WET_PERCENTILE(percent)                                                              \
    {                                                                                              \
        .comparison = IS_BELOW, .threshold = THRESHOLD_WET, .level = (percent), .wet_only = true   \
    }

#endif
