#include "import/synop/daily.h"

#include "import/edition.h"
#include "import/synop/report.h"
#include "storage/sidelines.h"

#include <math.h>
#include <stdlib.h>

enum { AT_00, AT_06, AT_12, AT_18, SLOTS_A_DAY, NEXT_00 = SLOTS_A_DAY, NEXT_06, NEXT_12 };

/* What stands for one main hour. */
typedef struct {
    bool is_filled, is_disputed;
    int correction;
    Value values[SYNOP_QUANTITIES];
} Slot;

typedef struct {
    Store *store;
    EntryNumber entry;
    ImportReport *report;
    Hour first_hour;
    Slot *slots;
    size_t disputed;
} Derivation;

/* A correction replaces all that went before. Reports of one rank complete each other, and come in
 * an order that depends on their content alone. */
static bool take_report(void *context, const StoredReport *stored)
{
    Derivation *derivation = context;
    Slot *slot = &derivation->slots[(stored->hour - derivation->first_hour) / 6];
    Slot given = {.is_filled = true, .correction = stored->correction};
    if (!synop_unpack(stored, given.values))
        return false;
    if (!slot->is_filled || slot->correction < given.correction)
        *slot = given;
    for (int i = 0; i < SYNOP_QUANTITIES; i++) {
        if (slot->values[i] == VALUE_MISSING)
            slot->values[i] = given.values[i];
        bool is_coarse = i == SYNOP_HUMIDITY || i == SYNOP_CLOUD || i == SYNOP_DIRECTION;
        slot->is_disputed |=
            given.values[i] != VALUE_MISSING && abs(given.values[i] - slot->values[i]) >
                                                    (is_coarse ? 5 * VALUE_SCALE : VALUE_SCALE / 2);
    }
    return true;
}

static double reported(const Slot *day, int slot, SynopQuantity quantity)
{
    return day[slot].is_filled ? value_number(day[slot].values[quantity]) : NAN;
}

typedef enum { MEAN, HIGHEST, SUM } Summary;

static double summarise(const Slot *day, SynopQuantity quantity, Summary summary)
{
    double sum = 0, highest = NAN;
    int count = 0;
    for (int slot = 0; slot < SLOTS_A_DAY; slot++) {
        double value = reported(day, slot, quantity);
        if (!isnan(value)) {
            sum += value;
            highest = fmax(highest, value);
            count++;
        }
    }
    return !count || summary == HIGHEST ? highest : summary == SUM ? sum : sum / count;
}

/* A trace adds nothing to an amount, and stays a trace beside none. */
static double add_rain(double a, double b)
{
    if (isnan(a) || isnan(b))
        return NAN;
    return a > 0 || b > 0 ? fmax(a, 0) + fmax(b, 0) : fmin(a, b);
}

static double rain_of_12_hours(const Slot *day, int slot)
{
    double whole = reported(day, slot, SYNOP_RAIN_12H),
           before = reported(day, slot - 1, SYNOP_RAIN_6H);
    if (!isnan(whole))
        return whole;
    return add_rain(isnan(before) && reported(day, slot, SYNOP_DRY) == 1 ? 0 : before,
                    reported(day, slot, SYNOP_RAIN_6H));
}

static double rain_of_day(const Slot *day)
{
    double halves = add_rain(rain_of_12_hours(day, AT_18), rain_of_12_hours(day, NEXT_06));
    return isnan(halves) ? reported(day, NEXT_06, SYNOP_RAIN_24H) : halves;
}

/* The 24 hours up to a main hour: as reported, or pieced together from amounts of 12 and 6 hours.
 */
static double rain_until(const Slot *day, int slot)
{
    double whole = reported(day, slot, SYNOP_RAIN_24H);
    if (isnan(whole))
        whole = add_rain(rain_of_12_hours(day, slot - 2), rain_of_12_hours(day, slot));
    if (isnan(whole))
        whole = add_rain(
            add_rain(reported(day, slot - 3, SYNOP_RAIN_6H), rain_of_12_hours(day, slot - 1)),
            reported(day, slot, SYNOP_RAIN_6H));
    return whole < 0 ? 0 : whole;
}

/* A total of 24 hours that is sent in the night or the morning is that of the day before. */
static double sunshine_of_day(const Slot *day)
{
    const int slots[] = {NEXT_00, NEXT_06, AT_18};
    for (size_t i = 0; i < COUNT_OF(slots); i++) {
        if (!isnan(reported(day, slots[i], SYNOP_SUN_24H)))
            return reported(day, slots[i], SYNOP_SUN_24H) / 60;
    }
    return summarise(day, SYNOP_SUN, SUM) / 60;
}

static void derive_day(const Slot *day, double values[ELEMENT_COUNT])
{
    values[ELEMENT_TX] = reported(day, AT_18, SYNOP_MAXIMUM);
    values[ELEMENT_TN] = reported(day, AT_06, SYNOP_MINIMUM);
    values[ELEMENT_TG] = (values[ELEMENT_TX] + values[ELEMENT_TN]) / 2;
    values[ELEMENT_RR] = rain_of_day(day);
    values[ELEMENT_PP] = summarise(day, SYNOP_PRESSURE, MEAN);
    values[ELEMENT_SD] = summarise(day, SYNOP_SNOW, MEAN);
    values[ELEMENT_CC] = round(summarise(day, SYNOP_CLOUD, MEAN) * 8 / 100);
    values[ELEMENT_HU] = summarise(day, SYNOP_HUMIDITY, MEAN);
    values[ELEMENT_SS] = sunshine_of_day(day);
    values[ELEMENT_FG] = summarise(day, SYNOP_WIND, MEAN);
    values[ELEMENT_FX] = summarise(day, SYNOP_GUST, HIGHEST);
    values[ELEMENT_DD] = reported(day, AT_12, SYNOP_DIRECTION);
}

static bool store_series(Derivation *derivation, const char *station, Element element,
                         const Series *series, Error *error)
{
    Changes *changes = &derivation->report->changes;
    EditionOrigin origin = {.entry = derivation->entry};
    if (series_value_count(series))
        changes_count_series(changes, element, series, true);
    return observations_series(derivation->store, synop_source(station).text, element,
                               &origin.series, error) &&
           edition_store(derivation->store, origin, series, false, changes, error);
}

static bool store_days(Derivation *derivation, const char *station, DaySpan span, Error *error)
{
    Series series[ELEMENT_COUNT];
    FOR_EACH_ELEMENT (element, ALL_ELEMENTS)
        series[element] = series_new(span);
    for (int i = 0; i < span_length(span); i++) {
        double values[ELEMENT_COUNT];
        derive_day(derivation->slots + (ptrdiff_t)i * SLOTS_A_DAY, values);
        bool is_trace = values[ELEMENT_RR] < 0;
        values[ELEMENT_RR] = is_trace ? 0 : values[ELEMENT_RR];
        FOR_EACH_ELEMENT (element, ALL_ELEMENTS) {
            value_from_number(values[element], &series[element].values[i]);
            series[element].marks[i] =
                (Marks)(MARK_STATED | (element == ELEMENT_RR && is_trace ? MARK_TRACE : 0));
        }
    }
    bool ok = true;
    FOR_EACH_ELEMENT (element, ALL_ELEMENTS) {
        ok = ok && store_series(derivation, station, element, &series[element], error);
        series_free(&series[element]);
    }
    return ok;
}

/* Each is dated by its end. */
static bool store_totals(const Derivation *derivation, const char *station, DaySpan span, int slot,
                         Error *error)
{
    Sideline line = {SIDELINE_TOTAL, ELEMENT_RR, (slot - NEXT_00) * 6};
    Series totals = series_new((DaySpan){span.first + 1, MIN(span.last + 1, LAST_DAY)}), stored;
    for (int i = 0; i < totals.count; i++) {
        value_from_number(rain_until(derivation->slots + (ptrdiff_t)i * SLOTS_A_DAY, slot),
                          &totals.values[i]);
        totals.marks[i] = MARK_STATED;
    }
    bool ok = sidelines_load(derivation->store, station, line, &stored, error) &&
              (!edition_differs(&totals, &stored, &(Tally){0}) ||
               sidelines_add(derivation->store, derivation->entry, station, line, &totals, error));
    series_free(&totals);
    series_free(&stored);
    return ok;
}

static Day day_of_hour(Hour hour)
{
    return (Day)floor(hour / 24.0);
}

static bool derive_station(void *context, const char *station, Hour first, Hour last, Error *error)
{
    Derivation *derivation = context;
    DaySpan span = {MAX(day_of_hour(first - 13), FIRST_DAY), day_of_hour(last)};
    int count = span_length(span) * SLOTS_A_DAY + 3;
    derivation->first_hour = span.first * 24;
    derivation->slots = NEW(Slot, count);
    bool ok =
        reports_visit(derivation->store, station, derivation->first_hour,
                      derivation->first_hour + 6 * (count - 1), take_report, derivation, error) &&
        store_days(derivation, station, span, error) &&
        store_totals(derivation, station, span, NEXT_00, error) &&
        store_totals(derivation, station, span, NEXT_12, error);
    for (int i = 0; i < count; i++)
        derivation->disputed += derivation->slots[i].is_disputed;
    free(derivation->slots);
    return ok;
}

bool synop_derive(Store *store, EntryNumber entry, ImportReport *report, Error *error)
{
    Derivation derivation = {.store = store, .entry = entry, .report = report};
    bool ok = reports_visit_stations(store, entry, derive_station, &derivation, error);
    if (derivation.disputed)
        import_report_note(report,
                           "In %s case%s, two SYNOP reports of one station and hour differ, and "
                           "neither is marked as a correction. One was used.",
                           count_text(derivation.disputed).text, plural(derivation.disputed));
    return ok;
}

bool synop_rederive(Store *store, EntryNumber entry, Error *error)
{
    ImportReport report = {.changes.span = NO_DAYS};
    bool ok = synop_derive(store, entry, &report, error);
    import_report_free(&report);
    return ok;
}

bool synop_combine(Store *store, size_t *changed, Error *error)
{
    if (!store_begin(store, error))
        return false;
    ImportReport report = {.changes.span = NO_DAYS};
    EntryNumber entry;
    bool ok = journal_next(store, &entry, error) && reports_repeat_contested(store, entry, error) &&
              synop_derive(store, entry, &report, error);
    const Tally tally = report.changes.tally;
    *changed = ok ? tally.added + tally.changed + tally.withdrawn : 0;
    import_report_free(&report);
    ok = ok &&
         (!*changed ||
          journal_append(store, ACTION_IMPORT,
                         "Derived days again from the SYNOP reports of two databases", "", error));
    bool commits = ok && *changed;
    return store_end(store, commits, error) || (ok && !commits);
}
