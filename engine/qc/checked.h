/* A series with the reviewer's decisions laid over it, and the reasons why values are suspect. */
#ifndef ENGINE_QC_CHECKED_H
#define ENGINE_QC_CHECKED_H

#include "storage/model/decision.h"

/* In alphabetical order, as they are printed. Each is defined as NAME_RULE, in a file of its own.
 */
// clang-format off
#define EACH_QC_RULE(X) \
    X(CONSISTENCY) X(DRY_SPELL) X(HINT) X(MANUAL) X(OUTLIER) X(PROVIDER) X(RANGE) X(REPEAT)
// clang-format on
#define NUMBER_REASON(name) REASON_##name,
typedef enum { EACH_QC_RULE(NUMBER_REASON) REASON_COUNT } Reason;

/* As narrow as can be, since every day has one. */
#define ONE_MORE(name) +1 // NOLINT(bugprone-macro-parentheses)
#if EACH_QC_RULE(ONE_MORE) <= 8
typedef uint8_t ReasonSet;
#else
typedef uint16_t ReasonSet;
#endif
#define REASON_BIT(reason) ((ReasonSet)(1U << (reason)))

/* What the decisions in force make of one day. */
typedef uint8_t Standing;
enum {
    STANDING_ACCEPTED = 1 << 0,
    STANDING_REJECTED = 1 << 1,
    STANDING_CORRECTED = 1 << 2,
    STANDING_OUTDATED = 1 << 3, /* a later edition changed the value that was decided about */
    STANDING_IN_BULK = 1 << 4,  /* with STANDING_CORRECTED: nobody has vouched for this one value */
    STANDING_CONFLICT = 1 << 5, /* two people disagree, so it stands as imported, and is suspect */
};

typedef enum { FLAG_VALID = 0, FLAG_SUSPECT = 1, FLAG_MISSING = 9 } Flag;

typedef struct {
    Element element;
    Series series;      /* with corrections in place */
    ReasonSet *reasons; /* kept even where a decision overrules them */
    Standing *standings;
} Checked;

/* Takes over `series`. Nothing is flagged or decided yet. */
Checked checked_new(Element element, Series series);
void checked_free(Checked *checked);

/* Lays decisions over imported values, oldest first. Accepting or rejecting a corrected value
 * keeps the correction; clearing a day forgets all about it. */
void checked_decide(Checked *checked, const DecisionList *decisions);

/* The latest decision that covers `day`, or NULL. */
const Decision *latest_decision(const DecisionList *decisions, Day day);

/* Whether the decision covers the day, and no later one that does knew of it. */
bool decision_is_last_word(const DecisionList *decisions, const Decision *decision, Day day);

/* "accepted", "rejected", "corrected", "outdated", "conflict" or "". */
const char *standing_name(Standing standing);

/* Whether a reviewer has judged the value as it stands. */
static inline bool standing_settles(Standing standing)
{
    return ((standing & (STANDING_ACCEPTED | STANDING_REJECTED)) != 0) |
           (standing == STANDING_CORRECTED);
}

static inline Flag checked_flag(const Checked *checked, int position)
{
    Standing standing = checked->standings[position];
    if (checked->series.values[position] == VALUE_MISSING)
        return FLAG_MISSING;
    if (standing & STANDING_REJECTED)
        return FLAG_SUSPECT;
    return checked->reasons[position] && !standing_settles(standing) ? FLAG_SUSPECT : FLAG_VALID;
}

/* Whether a value may enter blends and indices. */
static inline bool checked_is_usable(const Checked *checked, int position, bool flags_advise)
{
    /* Without a branch, for long loops: valid, or only advised against. */
    Standing standing = checked->standings[position];
    int is_overruled = flags_advise & !(standing & STANDING_CONFLICT);
    return (checked->series.values[position] != VALUE_MISSING) & !(standing & STANDING_REJECTED) &
           (!checked->reasons[position] | standing_settles(standing) | is_overruled);
}

#endif
