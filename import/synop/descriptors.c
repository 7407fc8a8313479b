#include "import/synop/descriptors.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { ANY_PERIOD = 0, NO_PERIOD = -1, UP_TO_12_HOURS = -2, HOUR = 60 };

#define KELVIN 1, -273.15

/* A descriptor is written without its leading zeros: 0 12 014 is 12014. */
static const struct {
    int descriptor;
    int period; /* in minutes, as the descriptors before it must give it */
    SynopQuantity quantity;
    double scale, offset;
} ELEMENT_DESCRIPTORS[] = {
    {12004, ANY_PERIOD, SYNOP_TEMPERATURE, KELVIN},
    {12101, ANY_PERIOD, SYNOP_TEMPERATURE, KELVIN},
    {12104, ANY_PERIOD, SYNOP_TEMPERATURE, KELVIN},
    {12001, ANY_PERIOD, SYNOP_TEMPERATURE, KELVIN},
    {12006, ANY_PERIOD, SYNOP_DEW_POINT, KELVIN},
    {12103, ANY_PERIOD, SYNOP_DEW_POINT, KELVIN},
    {12106, ANY_PERIOD, SYNOP_DEW_POINT, KELVIN},
    {12003, ANY_PERIOD, SYNOP_DEW_POINT, KELVIN},
    {12014, ANY_PERIOD, SYNOP_MAXIMUM, KELVIN},
    {12114, ANY_PERIOD, SYNOP_MAXIMUM, KELVIN},
    {12011, 12 * HOUR, SYNOP_MAXIMUM, KELVIN},
    {12111, 12 * HOUR, SYNOP_MAXIMUM, KELVIN},
    {12015, ANY_PERIOD, SYNOP_MINIMUM, KELVIN},
    {12115, ANY_PERIOD, SYNOP_MINIMUM, KELVIN},
    {12012, 12 * HOUR, SYNOP_MINIMUM, KELVIN},
    {12112, 12 * HOUR, SYNOP_MINIMUM, KELVIN},
    {10051, ANY_PERIOD, SYNOP_PRESSURE, 0.01, 0},
    {13013, ANY_PERIOD, SYNOP_SNOW, 100, 0},
    {20010, ANY_PERIOD, SYNOP_CLOUD, 1, 0},
    {13003, ANY_PERIOD, SYNOP_HUMIDITY, 1, 0},
    {11001, ANY_PERIOD, SYNOP_DIRECTION, 1, 0},
    {11011, ANY_PERIOD, SYNOP_DIRECTION, 1, 0},
    {11002, ANY_PERIOD, SYNOP_WIND, 1, 0},
    {11012, ANY_PERIOD, SYNOP_WIND, 1, 0},
    {11041, UP_TO_12_HOURS, SYNOP_GUST, 1, 0},
    {13021, ANY_PERIOD, SYNOP_RAIN_6H, 1, 0},
    {13022, ANY_PERIOD, SYNOP_RAIN_12H, 1, 0},
    {13023, ANY_PERIOD, SYNOP_RAIN_24H, 1, 0},
    {13011, 6 * HOUR, SYNOP_RAIN_6H, 1, 0},
    {13011, 12 * HOUR, SYNOP_RAIN_12H, 1, 0},
    {13011, 24 * HOUR, SYNOP_RAIN_24H, 1, 0},
    {14031, NO_PERIOD, SYNOP_SUN, 1, 0},
    {14031, 6 * HOUR, SYNOP_SUN, 1, 0},
    {14031, 24 * HOUR, SYNOP_SUN_24H, 1, 0},
};

Subset subset_new(void)
{
    return (Subset){synop_report_new(), .identity = {NAN, NAN, NAN, NAN, NAN},
                    .time = {NAN, NAN, NAN, NAN, NAN}, .period = NAN, .sensor_height = NAN};
}

static bool has_period(const Subset *subset, int wanted)
{
    if (wanted == ANY_PERIOD || wanted == NO_PERIOD)
        return wanted == ANY_PERIOD || !subset->has_period;
    return wanted == UP_TO_12_HOURS ? !(subset->period > 12 * HOUR)
                                    : subset->period == wanted && subset->period_end == 0;
}

/* The first value of a quantity is the station's main one. A thermometer near the ground is not. */
static void take_element(Subset *subset, int descriptor, double number)
{
    if (descriptor / 1000 == 12 && descriptor % 100 != 14 && descriptor % 100 != 15 &&
        subset->sensor_height < 0.6)
        return;
    for (size_t i = 0; i < COUNT_OF(ELEMENT_DESCRIPTORS); i++) {
        if (ELEMENT_DESCRIPTORS[i].descriptor != descriptor ||
            !has_period(subset, ELEMENT_DESCRIPTORS[i].period))
            continue;
        SynopQuantity quantity = ELEMENT_DESCRIPTORS[i].quantity;
        double *kept = &subset->report.values[quantity],
               value = number * ELEMENT_DESCRIPTORS[i].scale + ELEMENT_DESCRIPTORS[i].offset;
        *kept = isnan(*kept) || quantity == SYNOP_GUST ? fmax(*kept, value) : *kept;
        subset->has_values = true;
    }
}

/* Two period descriptors in a row give the start and the end. */
static void take_period(Subset *subset, double minutes)
{
    if (subset->after_period) {
        subset->period_end = isnan(minutes) ? 0 : minutes;
        subset->period -= fabs(subset->period_end);
    } else {
        subset->period = fabs(minutes);
        subset->period_end = 0;
    }
    subset->has_period = true;
}

static void keep_first(double *kept, double number)
{
    *kept = isnan(*kept) ? number : *kept;
}

/* Returns whether the descriptor is of the station's identity, place or time. */
static bool take_coordinate(Subset *subset, int descriptor, double number)
{
    Place *place = &subset->report.place;
    if (descriptor == 1001 || descriptor == 1002)
        keep_first(&subset->identity[descriptor - 1001], number);
    else if (descriptor >= 1125 && descriptor <= 1127)
        keep_first(&subset->identity[descriptor - 1125 + 2], number);
    else if (descriptor >= 4001 && descriptor <= 4005)
        keep_first(&subset->time[descriptor - 4001], number);
    else if (descriptor == 5001 || descriptor == 5002)
        keep_first(&place->latitude, number);
    else if (descriptor == 6001 || descriptor == 6002)
        keep_first(&place->longitude, number);
    else if (descriptor == 7001 || descriptor == 7030)
        keep_first(&place->height, number);
    else
        return false;
    return true;
}

static void keep_text(ShortText *kept, const char *text)
{
    ShortText copy;
    text_copy(copy.text, sizeof copy.text, text);
    if (!*kept->text)
        text_copy(kept->text, sizeof kept->text, text_trim(copy.text));
}

void subset_take(Subset *subset, int descriptor, const char *text)
{
    double number;
    bool is_period = descriptor == 4024 || descriptor == 4025;
    if (!parse_number(text, &number) || fabs(number) > 1e6)
        number = NAN;
    if (is_period)
        take_period(subset, descriptor == 4024 ? number * HOUR : number);
    else if (descriptor == 1015 || descriptor == 1018 || descriptor == 1019)
        keep_text(&subset->report.name, text);
    else if (descriptor == 1128)
        keep_text(&subset->local_id, text);
    else if (descriptor == 7032)
        subset->sensor_height = number;
    else if (!take_coordinate(subset, descriptor, number) && !isnan(number))
        take_element(subset, descriptor, number);
    subset->after_period = is_period && !subset->after_period;
}

static bool name_station(Subset *subset)
{
    enum { WMO_ISSUER = 20000 };
    const double *id = subset->identity;
    const char *local = subset->local_id.text;
    ShortText *station = &subset->report.station;
    if (!isnan(id[0]) && !isnan(id[1]))
        snprintf(station->text, sizeof station->text, "wmo:%02d%03d", (int)id[0], (int)id[1]);
    else if (id[3] == WMO_ISSUER && strlen(local) == 5)
        snprintf(station->text, sizeof station->text, "wmo:%.5s", local);
    else if (*local && !isnan(id[2] + id[3] + id[4]))
        snprintf(station->text, sizeof station->text, "wigos:%d-%d-%d-%.16s",
                 (uint8_t)(int)id[2] % 16, (uint16_t)(int)id[3], (uint16_t)(int)id[4], local);
    return *station->text;
}

bool subset_finish(Subset *subset)
{
    SynopReport *report = &subset->report;
    const double *time = subset->time;
    double minute = isnan(time[4]) ? 0 : time[4], *values = report->values;
    Error ignored;
    if (!name_station(subset) || isnan(time[0] + time[1] + time[2]) ||
        !(time[3] >= 0 && time[3] <= 24) || minute < 0 || minute > 59 ||
        !date_from_parts((Date){(int)time[0], (int)time[1], (int)time[2]}, &report->day, &ignored))
        return false;
    report->minute = (int)(time[3] * HOUR + minute);
    /* 113% is a sky that cannot be seen. Snow of -1 cm is a little, and -2 cm is patches. */
    if (values[SYNOP_CLOUD] > 100)
        values[SYNOP_CLOUD] = NAN;
    if (values[SYNOP_SNOW] < 0)
        values[SYNOP_SNOW] = values[SYNOP_SNOW] > -1.5 ? 0 : NAN;
    return true;
}
