#include "import/synop/report.h"

#include "storage/model/packing.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

SynopReport synop_report_new(void)
{
    SynopReport report = {.place = UNKNOWN_PLACE};
    for (int i = 0; i < SYNOP_QUANTITIES; i++)
        report.values[i] = NAN;
    return report;
}

ShortText synop_source(const char *station)
{
    ShortText source;
    snprintf(source.text, sizeof source.text, "synop:%.33s", station + strcspn(station, ":") + 1);
    return source;
}

/* Over water, by the Magnus formula of WMO-No. 8. */
static double humidity_of(double temperature, double dew_point)
{
    double exponent =
        17.62 * (dew_point / (243.12 + dew_point) - temperature / (243.12 + temperature));
    return dew_point <= temperature + 0.5 ? fmin(round(100 * exp(exponent)), 100) : NAN;
}

/* Pairs of quantity and hundredths. */
static void pack(const SynopReport *report, Buffer *out)
{
    buffer_add(out, "");
    for (int i = 0; i < SYNOP_QUANTITIES; i++) {
        Value value;
        if (value_from_number(report->values[i], &value)) {
            pack_integer(out, i);
            pack_integer(out, value);
        }
    }
}

bool synop_unpack(const StoredReport *stored, Value values[SYNOP_QUANTITIES])
{
    for (int i = 0; i < SYNOP_QUANTITIES; i++)
        values[i] = VALUE_MISSING;
    if (!stored->length)
        return true;
    Unpacker in = unpacker_on(stored->data, stored->length);
    while (in.at < in.end && !in.damaged) {
        int quantity = unpack_integer(&in, 0, SYNOP_QUANTITIES - 1);
        values[quantity] = unpack_integer(&in, -VALUE_LIMIT, VALUE_LIMIT);
    }
    return unpacker_done(&in);
}

static void describe_station(Intake *intake, const SynopReport *report)
{
    Crop *crop = harvest_crop(&intake->harvest, synop_source(report->station.text).text,
                              report->station.text);
    crop->kind = KIND_SYNOP;
    crop->provider = "SYNOP";
    StationFact fact = {crop->station, RANK_DATA_FILE, report->name.text, NULL, report->place};
    Error ignored;
    if (crop->is_described || !place_has_position(fact.place) ||
        !intake_place(&fact.place, &ignored))
        return;
    crop->is_described = true;
    facts_add_station(intake->facts, &fact);
}

/* Some services observe ten minutes early and say so. Such a report counts for the main hour, and
 * gives way to one of the hour itself. */
bool synop_keep(Intake *intake, SynopReport *report, Error *error)
{
    enum { EARLY_MINUTES = 10, MAIN_STEP = 6 * 60 };
    int early = (MAIN_STEP - report->minute % MAIN_STEP) % MAIN_STEP;
    Hour hour = report->day * 24 + (report->minute + early) / 60;
    if (early > EARLY_MINUTES || hour / 24 >= LAST_DAY) {
        intake->changes.other_hours++;
        return true;
    }
    double *values = report->values;
    if (isnan(values[SYNOP_HUMIDITY]))
        values[SYNOP_HUMIDITY] = humidity_of(values[SYNOP_TEMPERATURE], values[SYNOP_DEW_POINT]);
    if (values[SYNOP_DIRECTION] == 0 && values[SYNOP_WIND] > 0) /* variable */
        values[SYNOP_DIRECTION] = NAN;
    Buffer data = {0};
    pack(report, &data);
    StoredReport stored = {report->station.text, hour, 2 * report->correction + (early == 0),
                           data.data, data.length};
    bool is_new = false,
         ok = reports_add(intake->store, intake->reading->entry, &stored, &is_new, error);
    buffer_free(&data);
    *(is_new ? &intake->changes.reports : &intake->changes.repeated_reports) += 1;
    describe_station(intake, report);
    return ok;
}

bool synop_heading(const char *text, int *correction, bool *is_marked)
{
    static const char FORM[] = "AAAA99 AAAA 999999";
    for (const char *form = FORM; *form; form++, text++) {
        if (*form == 'A'   ? *text < 'A' || *text > 'Z'
            : *form == '9' ? !is_digit(*text)
                           : *text != ' ')
            return false;
    }
    text += strspn(text, " ");
    *is_marked = strspn(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == 3;
    *correction = !*is_marked                    ? 0
                  : strncmp(text, "COR", 3) == 0 ? 1
                  : strncmp(text, "CC", 2) == 0  ? text[2] - 'A' + 1
                                                 : 0;
    return true;
}
