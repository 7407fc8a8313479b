/* The spells of extreme weather at one station. */
#ifndef ENGINE_EVENTS_EPISODES_H
#define ENGINE_EVENTS_EPISODES_H

#include "engine/climatology/cycle.h"
#include "engine/stats/gumbel.h"

typedef enum {
    HAZARD_HEAT,
    HAZARD_COLD,
    HAZARD_RAIN,
    HAZARD_DROUGHT,
    HAZARD_STORM,
    HAZARD_COUNT
} Hazard;

typedef struct {
    const char *name, *title;
    const char *quantity, *unit; /* of the values that are judged */
    Element element, stand_in;   /* the second where a station lacks the first */
    Tail tail;
    double share; /* of all days that stay short of the threshold */
    double least; /* that the threshold can be */
    int shortest; /* days in a row */
    int summed;   /* the values are standardised totals of so many days; or 0 */
} HazardInfo;

extern const HazardInfo HAZARDS[HAZARD_COUNT];

bool hazard_find(const char *name, Hazard *hazard);

typedef struct {
    int station; /* for the caller to fill in */
    DaySpan span;
    Day peak_day;
    float severity;      /* the summed excess over the threshold, in units of the tail's width */
    float return_period; /* in years, or NaN */
    double peak;
    double beaten; /* the record that the peak broke, or NaN */
} Episode;

typedef LIST(Episode) Episodes;

/* Turns a station's days into the values that the hazard is judged on. */
void hazard_values(Hazard hazard, Days *days);
/* Each year's most extreme value; NaN for a year with under 80% of its days. */
void hazard_yearly(Hazard hazard, const Days *values, double extremes[MOST_YEARS]);
/* Adds the worst, in the order of time: as many as there are years of values. It needs five years.
 */
void episodes_find(Hazard hazard, const Days *values, Episodes *episodes);

#endif
