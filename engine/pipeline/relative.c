#include "engine/pipeline/relative.h"

#include "engine/stats/robust.h"
#include "storage/blacklist.h"

enum { MOST_RELATIVES = 20, FEWEST_RELATIVES = 2 };

/* The neighbours' annual values, on the station's years. */
typedef struct Relatives {
    Yearly own[VARIABLE_COUNT];
    int counts[VARIABLE_COUNT];
    double *values[VARIABLE_COUNT][MOST_RELATIVES];
} Relatives;

void relatives_free(Relatives *relatives)
{
    for (TestVariable variable = 0; relatives && variable < VARIABLE_COUNT; variable++) {
        for (int i = 0; i < relatives->counts[variable]; i++)
            free(relatives->values[variable][i]);
    }
    free(relatives);
}

static bool strike_blacklisted(const Analysis *other, TestVariable variable, YearSpan years,
                               double *values, Error *error)
{
    FOR_EACH (const SeriesInfo, series, other->station->series) {
        Blacklist listings = {0};
        if ((TEST_VARIABLES[variable].stands_for & ELEMENT_BIT(series->element)) &&
            !blacklist_load(other->workspace->store, series->id, &listings, error))
            return false;
        FOR_EACH (const Listing, listing, listings) {
            YearSpan listed = years_of_span(listing->span);
            for (int year = MAX(listed.from, years.from); year <= MIN(listed.to, years.to); year++)
                values[year - years.from] = NAN;
        }
        blacklist_free(&listings);
    }
    return true;
}

static bool add_relative(Relatives *relatives, Analysis *other, TestVariable variable, Error *error)
{
    const IndexDefinition *index =
        workspace_index(other->workspace, TEST_VARIABLES[variable].index);
    YearSpan years = relatives->own[variable].years;
    if (relatives->counts[variable] == MOST_RELATIVES || !analysis_has_index(other, index) ||
        year_count(years) < FEWEST_TESTED_YEARS ||
        span_length(span_overlap(span_of_years(years), other->station->span)) <
            FEWEST_TESTED_YEARS * CALENDAR_DAYS)
        return true;
    const IndexSeries *series = analysis_index(other, index, error);
    if (!series)
        return false;
    double *values = relatives->values[variable][relatives->counts[variable]++] =
        NEW(double, year_count(years));
    for (int year = years.from; year <= years.to; year++)
        values[year - years.from] = yearly_at(index_yearly(series, PERIOD_ANNUAL), year);
    return strike_blacklisted(other, variable, years, values, error);
}

static Relatives *load_relatives(Analysis *analysis, Error *error)
{
    enum { REACH = 300, MOST_TRIED = 40 };
    Relatives *relatives = NEW(Relatives, 1);
    Vicinity vicinity = {&analysis->workspace->map, analysis->station, REACH, .searched = 0};
    bool ok = analysis_test_variables(analysis, relatives->own, error);
    for (size_t i = 0; ok && i < MOST_TRIED && vicinity_at(&vicinity, i); i++) {
        Analysis *other = analysis_new(analysis->workspace, vicinity_at(&vicinity, i)->station);
        for (TestVariable variable = 0; ok && variable < VARIABLE_COUNT; variable++)
            ok = add_relative(relatives, analysis->is_adjusted ? analysis_adjusted(other) : other,
                              variable, error);
        analysis_free(other);
    }
    free(vicinity.found.items);
    if (!ok)
        relatives_free(relatives);
    return ok ? relatives : NULL;
}

typedef struct {
    double mean, variance;
} Offset;

/* Of the difference over the years; NaN if the neighbour does not suit them. */
static Offset offset_from(Yearly own, Yearly other, YearSpan years)
{
    const double least_correlation = 0.4;
    double ab = 0, aa = 0, bb = 0, sum = 0, squares = 0;
    int count = 0, own_count = 0;
    for (int year = years.from; year <= years.to; year++) {
        double a = yearly_at(own, year), b = yearly_at(other, year);
        own_count += !isnan(a);
        if (isnan(a + b))
            continue;
        count++;
        sum += a - b;
        squares += (a - b) * (a - b);
        a -= yearly_at(own, year - 1);
        b -= yearly_at(other, year - 1);
        ab += isnan(a + b) ? 0 : a * b;
        aa += isnan(a + b) ? 0 : a * a;
        bb += isnan(a + b) ? 0 : b * b;
    }
    if (2 * count < own_count || !(squares > 0 && ab >= least_correlation * sqrt(aa * bb)))
        return (Offset){NAN, NAN};
    return (Offset){sum / count, squares / count - pow(sum / count, 2)};
}

/* The station's own breaks widen every difference alike, and a neighbour's only its own. So those
 * that vary much more than the second best are struck. Returns how many are left. */
static int keep_steadiest(Offset *offsets, int count)
{
    double best = INFINITY, second = INFINITY;
    int kept = 0;
    for (int i = 0; i < count; i++) {
        second = offsets[i].variance < second ? fmax(best, offsets[i].variance) : second;
        best = fmin(best, offsets[i].variance);
    }
    for (int i = 0; i < count; i++) {
        offsets[i].mean = offsets[i].variance <= 3 * second ? offsets[i].mean : NAN;
        kept += !isnan(offsets[i].mean);
    }
    return kept;
}

bool analysis_relative_test(Analysis *analysis, TestVariable variable, YearSpan years,
                            Homogeneity *result, int *neighbours, Error *error)
{
    if (!analysis->relatives && !(analysis->relatives = load_relatives(analysis, error)))
        return false;
    const Relatives *relatives = analysis->relatives;
    Yearly own = relatives->own[variable];
    Offset offsets[MOST_RELATIVES];
    double *differences = NEW(double, year_count(own.years));
    int known = relatives->counts[variable];
    for (int i = 0; i < known; i++)
        offsets[i] = offset_from(own, (Yearly){own.years, relatives->values[variable][i]}, years);
    int used = keep_steadiest(offsets, known);
    for (int at = 0; at < year_count(own.years); at++) {
        double each[MOST_RELATIVES];
        size_t count = 0;
        for (int i = 0; i < known; i++) {
            each[count] = own.values[at] - relatives->values[variable][i][at] - offsets[i].mean;
            count += isnan(each[count]) ? 0 : 1;
        }
        differences[at] = count >= FEWEST_RELATIVES ? median(each, count) : NAN;
    }
    homogeneity_test((Yearly){own.years, differences}, years, result);
    *neighbours = used >= FEWEST_RELATIVES ? used : 0;
    free(differences);
    return true;
}
