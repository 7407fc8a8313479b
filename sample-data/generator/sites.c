/* Where the sites stand, on an island in the open Atlantic that does not exist. */
#include "sample-data/generator/network.h"

#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdio.h>

static const double MIDDLE_LATITUDE = 51, MIDDLE_LONGITUDE = -24, KM_A_DEGREE = 111.2;

static const char *const NAMES[] = {
    "Hillcrest",  "Airfield",    "Old Harbour", "Mill Lane",   "Mill Pond",
    "High Moor",  "Observatory", "Salt Marsh",  "North Farm",  "North Orchard",
    "Reservoir",  "Lighthouse",  "Stone Pass",  "River Lock",  "River School",
    "Pine Ridge", "South Bay",   "Quarry",      "Market Town", "Market Garden",
};

/* Low coasts, and ranges of hills every 150 km or so. */
static double relief(double east, double north)
{
    double ridge = fmax(sin(east / 24 + 0.6) * cos(north / 31 - 0.4), 0);
    return 12 + 70 * (1 + sin(east / 13) * sin(north / 17)) + 950 * ridge * ridge;
}

static void place(Site *site, const Site *partner, double radius, gsl_rng *random)
{
    double angle = gsl_ran_flat(random, 0, 2 * M_PI);
    double distance =
        partner ? gsl_ran_flat(random, 3, 11) : radius * sqrt(gsl_rng_uniform(random));
    site->east = (partner ? partner->east : 0) + distance * cos(angle);
    site->north = (partner ? partner->north : 0) + distance * sin(angle);
    site->height = round(partner ? fmax(partner->height + gsl_ran_flat(random, -20, 20), 1)
                                 : relief(site->east, site->north));
    site->latitude = MIDDLE_LATITUDE + site->north / KM_A_DEGREE;
    site->longitude =
        MIDDLE_LONGITUDE + site->east / KM_A_DEGREE / cos(site->latitude * M_PI / 180);
}

static void move(Site *site, int number, gsl_rng *random)
{
    site->move = site->span.first + (Day)(span_length(site->span) * gsl_ran_flat(random, 0.3, 0.7));
    double sign = gsl_rng_uniform(random) < 0.5 ? -1 : 1;
    site->move_tx = round(sign * gsl_ran_flat(random, 3, 9)) / 10;
    site->move_tn = round(-sign * gsl_ran_flat(random, 2, 8)) / 10;
    site->move_rain_factor = round(gsl_ran_flat(random, 85, 115)) / 100;
    site->move_is_recorded = number % 12 != 8;
}

SiteList sites_new(int count, DaySpan span, gsl_rng *random)
{
    const ElementSet plain = TEMPERATURES | ELEMENT_BIT(ELEMENT_RR) | ELEMENT_BIT(ELEMENT_SD);
    const int names = (int)COUNT_OF(NAMES);
    SiteList sites = {0};
    for (int i = 0; i < count; i++) {
        Site site = {
            .span = span, .elements = i % 7 == 5 ? plain : ALL_ELEMENTS, .move = FIRST_DAY};
        snprintf(site.id.text, sizeof site.id.text, "synthetic:%0*d", count > 99 ? 5 : 2, i + 1);
        snprintf(site.name.text, sizeof site.name.text, "%.14s%s%.8s (synthetic)", NAMES[i % names],
                 i < names ? "" : " ",
                 i < names ? "" : number_text(1 + floor((double)i / names), 0).text);
        place(&site, i % 5 == 4 ? &sites.items[i - 1] : NULL, fmin(20 * sqrt(count), 2000), random);
        if (i % 10 == 4) /* it takes over from its partner, which closes */
            site.span.first += span_length(span) / 4;
        if (i % 10 == 3)
            site.span.last -= span_length(span) / 5;
        if (i % 4 == 0)
            move(&site, i, random);
        PUSH(sites, site);
    }
    return sites;
}
