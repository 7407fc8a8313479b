#include "engine/pipeline/findings.h"

#include "engine/pipeline/summary.h"

#include <stdio.h>
#include <stdlib.h>

Value other_extreme_on(const Record *record, Element element, Day day)
{
    const RecordSeries *other =
        element > ELEMENT_TN
            ? NULL
            : record_series_on(record, element == ELEMENT_TX ? ELEMENT_TN : ELEMENT_TX, day);
    return other ? series_at(&other->checked.series, day) : VALUE_MISSING;
}

static Remedy remedy_of_symptom(const Station *station, Day day, const Symptom *symptom)
{
    Diagnosis diagnosis = diagnose(symptom);
    Remedy remedy = {diagnosis.slip ? REMEDY_VALUE : REMEDY_NONE,
                     {""},
                     diagnosis.value,
                     {.kind = BULK_SWAP, .station = station, .span = {day, day}}};
    text_copy(remedy.name.text, sizeof remedy.name.text, SLIP_NAMES[diagnosis.slip]);
    if (diagnosis.slip == SLIP_SWAPPED_EXTREMES)
        remedy.kind = REMEDY_BULK;
    return remedy;
}

Remedy remedy_of_hint(const Station *station, const Hint *hint, Value other_extreme)
{
    const SeriesInfo *series = &station->series.items[hint->series];
    const Conversion *conversion = &CONVERSIONS[abs(hint->detail) % CONVERSION_COUNT];
    Remedy remedy = {REMEDY_BULK,
                     {"set to missing"},
                     VALUE_MISSING,
                     {BULK_MISSING, station, ELEMENT_BIT(series->element), series->source,
                      hint->span, hint->detail, conversion->scale, conversion->offset}};
    if (hint->check == CHECK_SHIFT) {
        remedy.bulk.kind = BULK_SHIFT;
        snprintf(remedy.name.text, sizeof remedy.name.text, "shift a day %s",
                 hint->detail < 0 ? "earlier" : "later");
    } else if (hint->check == CHECK_UNIT) {
        remedy.bulk.kind = BULK_CONVERT;
        snprintf(remedy.name.text, sizeof remedy.name.text, "convert: %s", conversion->name);
    } else if (hint->check != CHECK_COPIED && hint->check != CHECK_ZEROS) {
        bool is_of_value = hint->check != CHECK_ROUNDING && hint->check != CHECK_BIAS;
        return remedy_of_symptom(station, hint->span.first,
                                 &(Symptom){series->element, hint->value,
                                            is_of_value ? hint->expected : NAN, hint->error,
                                            other_extreme});
    }
    return remedy;
}

/* Without a background, the climate and the adjacent days still tell a gross slip. */
static void expect_by_climate(const Series *series, Day day, Symptom *symptom)
{
    if (ELEMENTS[symptom->element].is_amount || symptom->element == ELEMENT_DD)
        return;
    Usual usual = usual_of(symptom->element, series);
    double spread,
        normal = usual_on(&usual, day, &spread),
        between =
            (value_number(series_at(series, day - 1)) + value_number(series_at(series, day + 1))) /
            2;
    bool has_both = !isnan(between + usual.step) && !(fabs(between - normal) > 3 * spread);
    symptom->expected = has_both ? between : normal;
    symptom->error = has_both ? usual.step * 0.85 : spread;
}

static bool load_hints(Analysis *analysis, const SeriesInfo *series, DaySpan span, HintList *found,
                       Error *error)
{
    const Summary *summary = summary_of(analysis->workspace, analysis->station);
    HintList loaded = {0};
    bool is_known = summary->known & STEP_BIT(STEP_HINTS),
         ok = is_known || hints_obtain(analysis->workspace, analysis->station, &loaded, error);
    FOR_EACH (const Hint, hint, *(is_known ? &summary->hints : &loaded)) {
        if (hint->series == series - analysis->station->series.items &&
            span_length(span_overlap(hint->span, span)))
            PUSH(*found, *hint);
    }
    free(loaded.items);
    return ok;
}

bool findings_load(Analysis *analysis, const SeriesInfo *series, DaySpan span, Findings *findings,
                   Error *error)
{
    Element element = series->element;
    *findings = (Findings){.remedy.kind = REMEDY_NONE};
    const Record *record = analysis_record(analysis, ELEMENT_BIT(element), error);
    const Backgrounds *backgrounds =
        record ? analysis_backgrounds(analysis, element, (DaySpan){span.first, span.first}, error)
               : NULL;
    if (!backgrounds || !load_hints(analysis, series, span, &findings->hints, error))
        return false;
    const Series *values = &record_series(record, series)->checked.series;
    const Estimate *estimate =
        background_on(&backgrounds_of(backgrounds, series)->background, span.first);
    Symptom *symptom = &findings->symptom;
    *symptom = (Symptom){element, series_at(values, span.first), NAN, NAN,
                         other_extreme_on(record, element, span.first)};
    if (estimate) {
        findings->estimate = *estimate;
        symptom->expected = from_working(element, estimate->expected);
        symptom->error = estimate->error;
    } else {
        expect_by_climate(values, span.first, symptom);
    }
    if (span_length(span) == 1)
        findings->remedy = remedy_of_symptom(analysis->station, span.first, symptom);
    float best = 0;
    FOR_EACH (const Hint, hint, findings->hints) {
        Remedy remedy = remedy_of_hint(analysis->station, hint, VALUE_MISSING);
        if (remedy.kind == REMEDY_BULK && hint->score > best &&
            (span_length(hint->span) > 1 || !findings->remedy.kind)) {
            findings->remedy = remedy;
            best = hint->score;
        }
    }
    return true;
}
