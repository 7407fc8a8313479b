/* An imaginary network. Nothing here is an observation. */
#ifndef SAMPLE_DATA_GENERATOR_NETWORK_H
#define SAMPLE_DATA_GENERATOR_NETWORK_H

#include "storage/model/date.h"
#include "storage/model/element.h"

#include <gsl/gsl_rng.h>

typedef struct {
    ShortText id, name;
    double east, north; /* km from the middle of the island */
    double latitude, longitude, height;
    ElementSet elements;
    DaySpan span;
    /* A move changes the readings from its day on; FIRST_DAY for none. */
    Day move;
    double move_tx, move_tn, move_rain_factor;
    bool move_is_recorded;
} Site;

typedef LIST(Site) SiteList;

/* Every fifth site stands close to the one before it, so that the two blend. */
SiteList sites_new(int count, DaySpan span, gsl_rng *random);

/* A day's readings, in the elements' units; NaN where there is none. */
typedef struct {
    double of[ELEMENT_COUNT];
} Readings;

/* The weather that all sites share. */
typedef struct Weather Weather;

Weather *weather_new(DaySpan span, gsl_rng *random);
void weather_free(Weather *weather);
/* One for each day of the site's span, rounded as an observer would. */
Readings *weather_at(const Weather *weather, const Site *site, gsl_rng *random);

typedef struct {
    Element element;
    Day day;
    const char *kind;
    double truth, planted;
} PlantedError;

typedef LIST(PlantedError) PlantedErrors;

void plant_gaps(const Site *site, Readings *days, gsl_rng *random);
PlantedErrors plant_errors(const Site *site, Readings *days, gsl_rng *random);

#endif
