/* Hints: findings beyond the ATBD's rules. They join the review queue, and flag nothing unless a
 * setting promotes them. */
#ifndef ENGINE_SCREENING_HINTS_H
#define ENGINE_SCREENING_HINTS_H

#include "engine/screening/usual.h"
#include "storage/model/buffer.h"
#include "storage/model/station.h"

/* Each is defined as NAME_CHECK, in a file of checks/. */
// clang-format off
#define EACH_CHECK(X) \
    X(BACKGROUND) X(BIAS) X(SPIKE) X(COPIED) X(ZEROS) X(GAP) X(ACCUMULATION) X(SHIFT) X(UNIT) \
    X(ROUNDING) X(SNOW) X(SUNSHINE) X(GUST) X(PERCENTILE)
// clang-format on
#define NUMBER_CHECK(name) CHECK_##name,
typedef enum { EACH_CHECK(NUMBER_CHECK) CHECK_COUNT } Check;

typedef uint32_t CheckSet;
#define CHECK_BIT(check) ((CheckSet)(1U << (check)))

typedef struct {
    int series; /* its place among the station's series */
    Check check;
    DaySpan span;
    Value value; /* on the first day */
    float expected,
        error;    /* in the element's unit and in working units; NaN without a background */
    float score;  /* the strength of the evidence, about as in standard deviations */
    float weight; /* how much the values matter to indices if they are wrong, from 1 */
    int detail;   /* for the check's explanation */
} Hint;

typedef LIST(Hint) HintList;

/* One series under the checks. */
typedef struct {
    Element element;
    const Series *series;
    const Background *background;
    Usual usual;
    const Series *others[ELEMENT_COUNT]; /* the station's; NULL where it has none */
    Place place;
    int number;
    HintList *hints;
} Screening;

typedef struct {
    const char *name, *summary;
    ElementSet elements;
    double reliability; /* a rough share of its hints that are real errors, for ranking */
    void (*run)(const Screening *screening);
    void (*explain)(const Hint *hint, Element element, Buffer *out);
} CheckInfo;

extern const CheckInfo *const CHECKS[CHECK_COUNT];
#define DECLARE_CHECK(name) extern const CheckInfo name##_CHECK;
EACH_CHECK(DECLARE_CHECK)

/* Runs every check. The screening's `usual` is filled in here. */
void screening_run(Screening *screening);
/* For the checks. */
void screening_add(const Screening *screening, Check check, DaySpan span, double score, int detail);
/* Whether a background shows the value to be right, however odd it looks alone. */
bool screening_confirms(const Screening *screening, Day day);

/* From 0 to 1. */
double hint_likelihood(const Hint *hint, Element element);
/* By date, then series and check. */
void hints_sort(HintList *hints);
void hints_pack(const HintList *hints, Buffer *out);
bool hints_unpack(const Buffer *packed, int series_count, HintList *hints);

/* "none", "all", or names with commas. */
bool check_set_parse(const char *text, CheckSet *checks);
/* "background+spike" */
void check_set_describe(CheckSet checks, Buffer *out);

#endif
