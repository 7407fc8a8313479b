#include "engine/pipeline/apart.h"

bool analysis_forecast(const Analysis *analysis, Element element, int lead, Series *series,
                       Error *error)
{
    return sidelines_load(analysis->workspace->store, analysis->station->id,
                          (Sideline){SIDELINE_FORECAST, element, lead}, series, error);
}

/* A day's rain runs from 06 to 06 UTC, so two days share hours with a total. */
static void drop_doubted(Series *totals, int hour, const Checked *daily)
{
    for (int i = 0; i < daily->series.count; i++) {
        bool is_doubted =
            checked_flag(daily, i) == FLAG_SUSPECT || (daily->standings[i] & STANDING_CORRECTED);
        Day first = daily->series.first + i + (hour == 0);
        for (Day day = first; is_doubted && day <= first + 1; day++) {
            if (span_has(series_span(totals), day))
                totals->values[day - totals->first] = VALUE_MISSING;
        }
    }
}

bool analysis_rain_totals(Analysis *analysis, Audience audience, int hour, Series *series,
                          Error *error)
{
    const Station *station = analysis->station;
    *series = (Series){0};
    bool is_withheld = station->has_withheld_reports;
    FOR_EACH (const SeriesInfo, info, station->series)
        is_withheld |= audience == AUDIENCE_PUBLIC && series_is_from_reports(info) &&
                       info->permission != PERMISSION_PUBLIC;
    if (is_withheld)
        return true;
    const Record *record = analysis_record(analysis, ELEMENT_BIT(ELEMENT_RR), error);
    if (!record || !sidelines_load(analysis->workspace->store, station->id,
                                   (Sideline){SIDELINE_TOTAL, ELEMENT_RR, hour}, series, error))
        return false;
    FOR_EACH (const SeriesInfo, info, station->series) {
        if (info->element == ELEMENT_RR && series_is_from_reports(info))
            drop_doubted(series, hour, &record_series(record, info)->checked);
    }
    return true;
}
