/* Weather as a few smooth fields that drift from day to day, read off at each site. */
#include "sample-data/generator/network.h"

#include <gsl/gsl_randist.h>
#include <math.h>

typedef enum {
    FIELD_WARMTH,
    FIELD_PRESSURE,
    FIELD_MOISTURE,
    FIELD_EAST_WIND,
    FIELD_NORTH_WIND,
    FIELD_COUNT
} Field;

/* The first wave is flat, and holds `shared` of the field's variance. */
enum { WAVES = 9 };

static const struct {
    double memory, shared, wavelength; /* a day's autocorrelation; a share; km */
} FIELDS[FIELD_COUNT] = {
    {0.80, 0.93, 500}, {0.78, 0.97, 900}, {0.35, 0.70, 160}, {0.55, 0.90, 500}, {0.50, 0.90, 500}};

typedef struct {
    double east, north, phase;
} Wave;

typedef struct {
    float of[FIELD_COUNT][WAVES];
    float slow_warmth; /* °C: warm and cold seasons, and the warming since 1970 */
} Amplitudes;

struct Weather {
    DaySpan span;
    Wave waves[FIELD_COUNT][WAVES];
    Amplitudes *days;
};

static double noise(gsl_rng *random, double deviation)
{
    return gsl_ran_gaussian_ziggurat(random, deviation);
}

static double drift(gsl_rng *random, double last, double memory)
{
    return memory * last + noise(random, sqrt(1 - memory * memory));
}

Weather *weather_new(DaySpan span, gsl_rng *random)
{
    Weather *weather = NEW(Weather, 1);
    weather->span = span;
    weather->days = NEW(Amplitudes, span_length(span));
    for (Field field = 0; field < FIELD_COUNT; field++) {
        for (int i = 1; i < WAVES; i++) {
            double number = 2 * M_PI / FIELDS[field].wavelength;
            Wave *wave = &weather->waves[field][i];
            wave->east = noise(random, number);
            wave->north = noise(random, number);
            wave->phase = gsl_ran_flat(random, 0, 2 * M_PI);
        }
    }
    double slow = 0;
    for (int day = 0; day < span_length(span); day++) {
        Amplitudes *now = &weather->days[day];
        for (Field field = 0; field < FIELD_COUNT; field++) {
            for (int i = 0; i < WAVES; i++)
                now->of[field][i] =
                    (float)drift(random, day ? now[-1].of[field][i] : 0, FIELDS[field].memory);
        }
        slow = drift(random, slow, 0.98);
        now->slow_warmth = (float)(0.8 * slow + 0.03 * fmax(span.first + day, 0) / 365.25);
    }
    return weather;
}

void weather_free(Weather *weather)
{
    free(weather->days);
    free(weather);
}

/* One site on one day. The fields have mean 0 and variance 1. */
typedef struct {
    const Site *site;
    gsl_rng *random;
    double fields[FIELD_COUNT];
    double summer; /* -1 in mid-January to 1 in mid-July */
    double daylight, slow_warmth;
    double snow; /* cm, kept from day to day */
    bool has_moved;
} Moment;

static void observe_sky(const Moment *moment, double *of)
{
    gsl_rng *random = moment->random;
    double damp = 0.80 * moment->fields[FIELD_MOISTURE] - 0.52 * moment->fields[FIELD_PRESSURE] +
                  noise(random, 0.28);
    double rain = damp > 0.08 ? pow(damp - 0.08, 1.55) * (5.6 + 0.9 * moment->summer) *
                                    (1 + moment->site->height / 1100)
                              : 0;
    of[ELEMENT_RR] =
        rain * exp(noise(random, 0.25)) * (moment->has_moved ? moment->site->move_rain_factor : 1);
    double cloud = 5.1 - 0.6 * moment->summer + 1.9 * damp + noise(random, 0.9);
    of[ELEMENT_CC] = CLAMP(cloud, 0, 8);
    double sun = 1 - of[ELEMENT_CC] / 8.3 + noise(random, 0.07);
    of[ELEMENT_SS] = moment->daylight * CLAMP(sun, 0, 0.94);
    double humidity = 78 - 7 * moment->summer + 6.5 * damp + noise(random, 4);
    of[ELEMENT_HU] = CLAMP(humidity, 25, 100);
    of[ELEMENT_PP] =
        1015 + (8.5 - 2.8 * moment->summer) * moment->fields[FIELD_PRESSURE] + noise(random, 0.3);
}

static void observe_temperature(Moment *moment, double *of)
{
    const Site *site = moment->site;
    gsl_rng *random = moment->random;
    double mean = 9.6 + 8.2 * moment->summer - 0.0062 * site->height - 0.004 * site->north +
                  moment->slow_warmth + (3.0 - 0.5 * moment->summer) * moment->fields[FIELD_WARMTH];
    mean += 0.3 * (5 - of[ELEMENT_CC]) * moment->summer + noise(random, 0.35);
    double half_range = (3.6 + 1.2 * moment->summer) * (1 + 0.11 * (5 - of[ELEMENT_CC]));
    double tx = mean + half_range + noise(random, 0.5), tn = mean - half_range + noise(random, 0.6);
    tx += moment->has_moved ? site->move_tx : 0;
    tn += moment->has_moved ? site->move_tn : 0;
    of[ELEMENT_TX] = fmax(tx, tn + 0.8);
    of[ELEMENT_TN] = tn;
    double middle = 0.5 + noise(random, 0.05);
    of[ELEMENT_TG] = tn + (of[ELEMENT_TX] - tn) * CLAMP(middle, 0.25, 0.75);
    moment->snow = fmax(0.95 * moment->snow + (mean < 0.5 ? of[ELEMENT_RR] : -1.6 * mean), 0);
    of[ELEMENT_SD] = moment->snow;
}

static void observe_wind(const Moment *moment, double *of)
{
    double east =
               1.4 + 2.9 * moment->fields[FIELD_EAST_WIND] - 0.8 * moment->fields[FIELD_PRESSURE],
           north = 0.8 + 2.7 * moment->fields[FIELD_NORTH_WIND];
    double exposure = (1 - 0.15 * moment->summer) * (1 + moment->site->height / 1800);
    of[ELEMENT_FG] = (0.7 + 0.85 * hypot(east, north)) * exposure * exp(noise(moment->random, 0.1));
    of[ELEMENT_FX] = 2.5 + of[ELEMENT_FG] * (1.6 + fabs(noise(moment->random, 0.35)));
    of[ELEMENT_DD] =
        1 + fmod(round(atan2(-east, -north) * 180 / M_PI + noise(moment->random, 10)) + 719, 360);
}

Readings *weather_at(const Weather *weather, const Site *site, gsl_rng *random)
{
    double loadings[FIELD_COUNT][WAVES];
    for (Field field = 0; field < FIELD_COUNT; field++) {
        loadings[field][0] = sqrt(FIELDS[field].shared);
        for (int i = 1; i < WAVES; i++) {
            Wave wave = weather->waves[field][i];
            loadings[field][i] =
                sqrt(2 * (1 - FIELDS[field].shared) / (WAVES - 1)) *
                cos(wave.east * site->east + wave.north * site->north + wave.phase);
        }
    }
    Readings *days = NEW(Readings, span_length(site->span));
    Moment moment = {.site = site, .random = random};
    for (Day day = site->span.first; day <= site->span.last; day++) {
        const Amplitudes *now = &weather->days[day - weather->span.first];
        for (Field field = 0; field < FIELD_COUNT; field++) {
            moment.fields[field] = 0;
            for (int i = 0; i < WAVES; i++)
                moment.fields[field] += loadings[field][i] * now->of[field][i];
        }
        double turn = 2 * M_PI / 365.2425, declination = -0.409 * cos(turn * (day + 10));
        moment.summer = -cos(turn * (day - 19));
        moment.daylight = 24 / M_PI * acos(-tan(site->latitude * M_PI / 180) * tan(declination));
        moment.slow_warmth = now->slow_warmth;
        moment.has_moved = site->move != FIRST_DAY && day >= site->move;
        double *of = days[day - site->span.first].of;
        observe_sky(&moment, of);
        observe_temperature(&moment, of);
        observe_wind(&moment, of);
        FOR_EACH_ELEMENT (element, ALL_ELEMENTS) {
            double steps = ELEMENTS[element].decimals ? 10 : 1;
            of[element] =
                site->elements & ELEMENT_BIT(element) ? round(of[element] * steps) / steps : NAN;
        }
    }
    return days;
}
