/* What a value should be, judged without it: the background of the ERA-Interim screening (Dee et
 * al. 2011, section 4.2), here from neighbouring stations or from a reanalysis. */
#ifndef ENGINE_SCREENING_BACKGROUND_H
#define ENGINE_SCREENING_BACKGROUND_H

#include "storage/model/series.h"

#include <math.h>

typedef enum { ORIGIN_NONE, ORIGIN_NEIGHBOURS, ORIGIN_REANALYSIS } Origin;

/* Rain is worked in square roots, which evens out its errors. */
static inline double to_working(Element element, double number)
{
    return element == ELEMENT_RR ? sqrt(fmax(number, 0)) : number;
}

static inline double from_working(Element element, double working)
{
    return element == ELEMENT_RR ? fmax(working, 0) * working : working;
}

/* In working units. The errors are standard deviations. */
typedef struct {
    float plain, plain_error; /* from the neighbours alone */
    float expected, error;    /* with the station's adjacent days and other temperatures too */
    float sides[2];           /* the error below and above it, whose mean is `error` */
    float spread;             /* of what each neighbour alone would give */
    float anomaly;            /* of the plain estimate, from the month's mean */
    float residue;            /* how ill the neighbours fit each other, in their expected errors */
    float lowest, highest;    /* of the same */
    float second;             /* what the second most alike neighbour alone would give */
    float first;              /* and the most alike */
    float closest[2]; /* of pressure: what those two add to the plain estimate, even if dismissed */
    float bias;       /* of pressure, over the 30 days before */
    uint8_t origin;
    uint8_t used, dismissed; /* neighbours; the latter by variational quality control */
    bool bias_applies, bias_withheld;
} Estimate;

/* A zeroed Background is empty. */
typedef struct {
    Day first;
    int count;
    Estimate *days;
} Background;

Background background_new(DaySpan span);
void background_free(Background *background);

/* NULL where the value is not checked. */
static inline const Estimate *background_on(const Background *background, Day day)
{
    int at = day - background->first;
    return at >= 0 && at < background->count && background->days[at].origin ? &background->days[at]
                                                                            : NULL;
}

/* How each element is screened, in working units. */
typedef struct {
    double reach;       /* km; 0 if it has no background */
    double least_error; /* of a reading itself */
    double allowance;   /* for local weather, which no neighbour sees */
    double limit;       /* times the expected error plus the allowance */
} Tolerance;

extern const Tolerance TOLERANCES[ELEMENT_COUNT];

/* A record is fitted in blocks of about ten years, each on its own. */
int block_count(DaySpan record);
DaySpan block_span(DaySpan record, int block);

enum { BLOCK_NEIGHBOURS = 12 };

/* Fills the plain estimates of a block. `neighbours` come nearest first. */
void background_from_neighbours(Background *background, Element element, const Series *own,
                                const Series *const *neighbours, size_t count, DaySpan block);

/* Another temperature of the same station. */
typedef struct {
    const Series *series;
    const Background *background;
} Companion;

/* Fills in the expected values and errors of a block. `companions` has one for each of TX, TN and
 * TG, with NULLs where there is none; only their plain estimates are used. */
void background_refine(Background *background, Element element, const Series *own,
                       const Companion *companions, DaySpan span);

/* For the days that the neighbours leave open: the reanalysis without its bias in each month. */
void background_from_reanalysis(Background *background, Element element, const Series *own,
                                const Series *reanalysis);

/* The adaptive bias correction of pressure (section 4.3.1), on the expected values. */
void background_follow_bias(Background *background, const Series *own);

/* In the expected errors of its side. */
static inline double estimate_departure(const Estimate *estimate, double working)
{
    return (working - estimate->expected) / estimate->sides[working > estimate->expected];
}

/* The same; NaN if the value is missing or not checked. */
double background_departure(const Background *background, Element element, const Series *own,
                            Day day);
/* Whether the value fails the background check. */
bool background_rejects(const Estimate *estimate, Element element, Value value);

#endif
