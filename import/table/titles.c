/* From the senses of a title's words to the column's role. */
#include "import/table/column.h"
#include "import/table/lexicon.h"
#include "import/text/dates.h"

#include <string.h>

typedef struct {
    Senses needs, allows;
    int rank;
    Role role;
    Element element;
} Pattern;

#define READING(code) ROLE_READING, ELEMENT_##code
#define ROLE(name) ROLE_##name, ELEMENT_COUNT
#define OF_ANY_READING (S(DAY) | S(VALUE))
#define OF_PLACE (S(STATION) | S(MEASURE))

/* The first that fits is taken. */
static const Pattern READINGS[] = {
    {S(TEMPERATURE) | S(MAX), S(AIR), RANK_PLAIN, READING(TX)},
    {S(TEMPERATURE) | S(MIN), S(AIR), RANK_PLAIN, READING(TN)},
    {S(TEMPERATURE) | S(MEAN), S(AIR), RANK_PLAIN, READING(TG)},
    {S(MAX), S(AIR), RANK_LOOSE, READING(TX)},
    {S(MIN), S(AIR), RANK_LOOSE, READING(TN)},
    {S(MEAN), S(AIR), RANK_LOOSE, READING(TG)},
    {S(TEMPERATURE), S(AIR), RANK_LOOSE, READING(TG)},
    {S(PRECIPITATION), S(TOTAL) | S(HEIGHT) | S(RAIN), RANK_PLAIN, READING(RR)},
    {S(RAIN), S(TOTAL) | S(HEIGHT), RANK_FAIR, READING(RR)},
    {S(PRESSURE) | S(SEA), S(MEAN) | S(AIR), RANK_PLAIN, READING(PP)},
    {S(SNOW) | S(DEPTH), S(TOTAL) | S(HEIGHT), RANK_PLAIN, READING(SD)},
    {S(SNOW) | S(HEIGHT), S(TOTAL), RANK_PLAIN, READING(SD)},
    {S(CLOUD), S(MEAN) | S(TOTAL), RANK_PLAIN, READING(CC)},
    {S(HUMIDITY) | S(MEAN), S(AIR), RANK_PLAIN, READING(HU)},
    {S(HUMIDITY), S(AIR), RANK_FAIR, READING(HU)},
    {S(SUN), S(TOTAL), RANK_PLAIN, READING(SS)},
    {S(GUST), S(WIND) | S(SPEED) | S(MAX), RANK_PLAIN, READING(FX)},
    {S(WIND) | S(DIRECTION), S(MEAN), RANK_PLAIN, READING(DD)},
    {S(WIND) | S(MEAN), S(SPEED), RANK_PLAIN, READING(FG)},
    {S(SPEED) | S(MEAN), 0, RANK_FAIR, READING(FG)},
    {S(WIND), S(SPEED), RANK_FAIR, READING(FG)},
};

static const Pattern OTHERS[] = {
    {S(STATION) | S(ID), 0, RANK_PLAIN, ROLE(STATION)},
    {S(STATION), 0, RANK_FAIR, ROLE(STATION)},
    {S(ID), 0, RANK_LOOSE, ROLE(STATION)},
    {S(STATION) | S(ID), S(UNKNOWN), RANK_LOOSE, ROLE(STATION)},
    {S(NAME), S(STATION), RANK_PLAIN, ROLE(NAME)},
    {S(COUNTRY), S(ID) | S(NAME), RANK_PLAIN, ROLE(COUNTRY)},
    {S(LATITUDE), OF_PLACE, RANK_PLAIN, ROLE(LATITUDE)},
    {S(LONGITUDE), OF_PLACE, RANK_PLAIN, ROLE(LONGITUDE)},
    {S(LATITUDE), OF_PLACE | S(UNKNOWN), RANK_LOOSE, ROLE(LATITUDE)},
    {S(LONGITUDE), OF_PLACE | S(UNKNOWN), RANK_LOOSE, ROLE(LONGITUDE)},
    {S(HEIGHT), OF_PLACE | S(SEA) | S(FEET), RANK_PLAIN, ROLE(HEIGHT)},
    {S(DATE), S(DAY) | S(TIME), RANK_PLAIN, ROLE(DATE)},
    {S(YEAR) | S(MONTH), S(DAY) | S(DATE), RANK_PLAIN, ROLE(DATE)},
    {S(DATE) | S(YEAR), S(UNKNOWN) | S(MONTH) | S(DAY), RANK_FAIR, ROLE(DATE)},
    {S(DATE), S(UNKNOWN) | S(DAY) | S(TIME), RANK_LOOSE, ROLE(DATE)},
    {S(DAY) | S(YEAR), 0, RANK_PLAIN, ROLE(DAY_OF_YEAR)},
    {S(YEAR), 0, RANK_PLAIN, ROLE(YEAR)},
    {S(MONTH), 0, RANK_PLAIN, ROLE(MONTH)},
    {S(DAY), S(MONTH), RANK_PLAIN, ROLE(DAY)},
    {S(TIME), 0, RANK_PLAIN, ROLE(TIME)},
    {S(TIME), S(UNKNOWN) | S(MEAN), RANK_LOOSE, ROLE(TIME)},
    {S(ELEMENT), S(ID) | S(NAME), RANK_PLAIN, ROLE(ELEMENT)},
    {S(VALUE), 0, RANK_PLAIN, ROLE(VALUE)},
    {S(UNIT), 0, RANK_PLAIN, ROLE(UNIT)},
    {S(EVENT), 0, RANK_PLAIN, ROLE(EVENT)},
    {S(NOTE), 0, RANK_PLAIN, ROLE(NOTE)},
    {S(FLAG), S(ID), RANK_LOOSE, ROLE(FLAG)},
    {S(PERIOD) | S(DAY), ~(Senses)0, RANK_PLAIN, ROLE(PERIOD)},
};

static bool fits(const Pattern *pattern, Senses senses, Senses allowed)
{
    return (senses & pattern->needs) == pattern->needs &&
           !(senses & ~(pattern->needs | pattern->allows | allowed));
}

typedef struct {
    Words words;
    Senses senses[MOST_WORDS];
} Title;

static Senses senses_without(const Title *title, int first, int end)
{
    Senses senses = 0;
    for (int i = 0; i < title->words.count; i++)
        senses |= i >= first && i < end ? 0 : title->senses[i];
    return senses;
}

/* With the words from `first` up to `end` as the unit. */
static bool match_reading(const Title *title, int first, int end, Meaning *meaning)
{
    char unit[WORD_BYTES];
    words_join(&title->words, first, end, unit);
    bool is_filler = end - first == 1 && end < title->words.count && strcmp(unit, "in") == 0;
    bool is_setting = first < end && first > 0 && is_digit(*title->words.items[first - 1]) &&
                      !title->senses[first];
    Senses senses = senses_without(title, first, end);
    for (const Pattern *pattern = READINGS;
         !is_filler && !is_setting && pattern < READINGS + COUNT_OF(READINGS); pattern++) {
        if (!fits(pattern, senses, OF_ANY_READING | S(FLAG) | S(SETTING)))
            continue;
        /* "FF2M" gives way to "FFM". */
        int rank = pattern->rank - (pattern->rank > RANK_FAIR && (senses & S(SETTING)));
        *meaning = (Meaning){senses & S(FLAG) ? ROLE_FLAG : ROLE_READING, rank, pattern->element,
                             .day = 0};
        return first == end || unit_by_words(unit, pattern->element, &meaning->unit);
    }
    return false;
}

static bool find_reading(const Title *title, Meaning *meaning)
{
    int count = title->words.count;
    for (int length = MIN(count - 1, 6); length > 0; length--) {
        for (int first = count - length; first >= 0; first--) {
            if (match_reading(title, first, first + length, meaning))
                return true;
        }
    }
    return match_reading(title, 0, 0, meaning);
}

/* An element's own code, alone or with a unit. */
static bool find_own_code(const Words *words, Meaning *meaning)
{
    *meaning = (Meaning){ROLE_READING, RANK_OWN_CODE, .day = 0};
    char unit[WORD_BYTES];
    int first = words->count > 2 && strcmp(words->items[1], "in") == 0 ? 2 : 1;
    words_join(words, first, words->count, unit);
    return element_find(words->items[0], &meaning->element) &&
           (words->count == 1 || unit_by_words(unit, meaning->element, &meaning->unit));
}

/* "1" to "31", "d01", "VALUE7" or "Jan": the table has a column for each day or month. */
static bool find_calendar_column(const char *text, const Words *words, Meaning *meaning)
{
    *meaning = (Meaning){ROLE_VALUE, RANK_PLAIN, ELEMENT_COUNT, .month = month_by_name(text)};
    if (meaning->month)
        return true;
    bool has_prefix =
        words->count == 2 && word_is_among(words->items[0], "d day dia j jour tag dag value v x");
    return (words->count == 1 || has_prefix) && *text != '-' &&
           parse_integer(words->items[words->count - 1], &meaning->day) && meaning->day >= 1 &&
           meaning->day <= 31;
}

static bool find_ghcn_flag(const Words *words, Meaning *meaning)
{
    char joined[WORD_BYTES];
    words_join(words, 0, words->count - is_digit(*words->items[words->count - 1]), joined);
    *meaning = (Meaning){ROLE_NONE, RANK_PLAIN, ELEMENT_COUNT, .day = 0};
    if (word_is_among(joined, "mflag measurementflag"))
        meaning->role = ROLE_MEASUREMENT;
    if (word_is_among(joined, "qflag"))
        meaning->role = ROLE_CHECK;
    if (strcmp(words->items[words->count - 1], "attributes") == 0)
        meaning->role = ROLE_ATTRIBUTES;
    return meaning->role != ROLE_NONE;
}

/* "lead time (h)", and the "valid date" that goes with it. */
static bool find_forecast_column(const Words *words, Meaning *meaning)
{
    bool has_lead = false, has_valid = false, has_date = false;
    for (int i = 0; i < words->count; i++) {
        const char *word = words->items[i];
        bool is_lead = word_is_among(word, "lead leadtime horizon echeance vorlauf vorlaufzeit"),
             is_valid = word_is_among(word, "valid validity target");
        if (!is_lead && !is_valid &&
            !word_is_among(word, "forecast fc time date in h hr hrs hour hours d day days"))
            return false;
        has_lead |= is_lead;
        has_valid |= is_valid;
        has_date |= word_is_among(word, "date time");
    }
    *meaning = (Meaning){has_lead ? ROLE_LEAD : ROLE_DATE, RANK_PLAIN, ELEMENT_COUNT, .day = 0};
    return has_lead || (has_valid && has_date);
}

Meaning meaning_of_title(const char *text)
{
    Title title = {.words = words_of(text)};
    Meaning meaning;
    if (!title.words.count)
        return NO_MEANING;
    if (find_own_code(&title.words, &meaning) ||
        find_calendar_column(text, &title.words, &meaning) ||
        find_ghcn_flag(&title.words, &meaning) || find_forecast_column(&title.words, &meaning))
        return meaning;
    lexicon_look_up(&title.words, title.senses);
    if (find_reading(&title, &meaning))
        return meaning;
    Senses senses = senses_without(&title, 0, 0);
    for (const Pattern *pattern = OTHERS; pattern < OTHERS + COUNT_OF(OTHERS); pattern++) {
        if (fits(pattern, senses, 0))
            return (Meaning){pattern->role, pattern->rank, ELEMENT_COUNT,
                             .in_feet = (senses & S(FEET)) != 0};
    }
    return NO_MEANING;
}
