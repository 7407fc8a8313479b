#include "views/daily/reading.h"

#include <math.h>

const char READING_LEGEND[] = "! suspect  ✓ accepted  ✕ rejected  * corrected  + from a neighbour";

bool readings_load(const Query *query, Analysis *analysis, ElementSet elements, Error *error)
{
    return query->blended ? analysis_blends(analysis, query->audience, elements, error) != NULL
                          : analysis_record(analysis, elements, error) != NULL;
}

ElementSet readings_elements(const Query *query, const Analysis *analysis)
{
    return query_elements(query, query->blended
                                     ? blended_elements(query->workspace, analysis->station)
                                     : analysis->station->elements);
}

DaySpan readings_span(const Query *query, const Analysis *analysis, Element element)
{
    if (query->blended)
        return query_days(
            query, series_value_span(
                       &blends_get(&analysis->blends[query->audience], element)->checked.series));
    DaySpan span = NO_DAYS;
    FOR_EACH (const SeriesInfo, series, analysis->station->series) {
        if (series->element == element)
            span = span_union(span, series->span);
    }
    return query_days(query, span);
}

static Reading reading_of(const Checked *checked, Element element, Day day)
{
    Reading reading = {.element = element, .day = day, .number = NAN, .flag = FLAG_MISSING};
    if (span_has(series_span(&checked->series), day)) {
        int at = day - checked->series.first;
        reading.number = value_number(checked->series.values[at]);
        reading.flag = checked_flag(checked, at);
        reading.reasons = checked->reasons[at];
        reading.standing = checked->standings[at];
        reading.marks = checked->series.marks[at];
    }
    return reading;
}

Reading reading_of_series(const Analysis *analysis, const RecordSeries *series, Day day)
{
    Reading reading = reading_of(&series->checked, series->info->element, day);
    reading.own = series;
    if (reading.flag != FLAG_MISSING) {
        reading.source = analysis->station;
        reading.series = series->info;
    }
    return reading;
}

Reading reading_of_blend(const Blends *blends, Element element, Day day)
{
    const Blend *blend = blends_get(blends, element);
    Reading reading = reading_of(&blend->checked, element, day);
    if (reading.flag == FLAG_MISSING)
        return reading;
    int at = day - blend->checked.series.first;
    reading.number = blend_number(blend, at);
    reading.derived = blend->derived;
    if (!blend->derived) {
        const Donor *donor = &blends->donors[element].items[blend->sources[at]];
        reading.source = donor->station;
        reading.series = donor->series;
    }
    return reading;
}

Reading reading_on(const Query *query, const Analysis *analysis, Element element, Day day)
{
    if (query->blended)
        return reading_of_blend(&analysis->blends[query->audience], element, day);
    return reading_of_series(analysis, record_series_on(&analysis->record, element, day), day);
}

/* The sign and tone of a decided or suspect value; NULL for any other. */
static const char *standing_mark(Standing standing, bool suspect, Tone *tone)
{
    static const struct {
        Standing standing;
        const char *mark;
        Tone tone;
    } MARKS[] = {
        {STANDING_OUTDATED | STANDING_CONFLICT, "?", TONE_WARNING},
        {STANDING_REJECTED, "✕", TONE_MAGENTA},
        {STANDING_CORRECTED, "*", TONE_CYAN},
        {STANDING_ACCEPTED, "✓", TONE_GOOD},
    };
    for (size_t i = 0; i < COUNT_OF(MARKS); i++) {
        if (standing & MARKS[i].standing) {
            *tone = MARKS[i].tone;
            return MARKS[i].mark;
        }
    }
    *tone = suspect ? TONE_BAD : TONE_PLAIN;
    return suspect ? "!" : NULL;
}

Cell *row_reading(Row *row, const Reading *reading)
{
    int decimals = ELEMENTS[reading->element].decimals;
    while (decimals < 3 && fabs(remainder(reading->number * pow(10, decimals), 1)) > 1e-6)
        decimals++;
    Cell *cell = row_number(row, reading->number, decimals);
    cell->mark = standing_mark(reading->standing, reading->flag == FLAG_SUSPECT, &cell->tone);
    return cell;
}

void explain_conflict(const RecordSeries *series, Day day, Buffer *out)
{
    if (series->checked.series.marks[day - series->checked.series.first] & MARK_DISPUTED)
        buffer_add(
            out,
            "Two laptops imported or typed different values; `show differences` has the other.\n");
    else
        buffer_add(
            out, "Two reviewers disagree, so the value is suspect until somebody decides again.\n");
    FOR_EACH (const Decision, decision, series->decisions) {
        if (!decision_is_last_word(&series->decisions, decision, day))
            continue;
        Value value = decision->verdict == VERDICT_BULK ? series_at(&decision->replacement, day)
                                                        : decision->value;
        bool corrects = decision->verdict == VERDICT_CORRECT || decision->verdict == VERDICT_BULK;
        buffer_printf(out, "%s, %.10s: %s%s (%s)\n", decision->author, decision->time,
                      corrects ? "correct to " : VERDICT_NAMES[decision->verdict],
                      corrects ? value_text(series->info->element, value).text : "",
                      decision->reason);
    }
}

static void explain_decision(const Reading *reading, Buffer *out)
{
    if (reading->standing & STANDING_CONFLICT) {
        explain_conflict(reading->own, reading->day, out);
        return;
    }
    const Decision *decision =
        reading->standing ? latest_decision(&reading->own->decisions, reading->day) : NULL;
    if (!decision)
        return;
    Value seen = series_at(&decision->seen, reading->day);
    if (reading->standing & STANDING_OUTDATED)
        buffer_printf(out,
                      "A later edition changed this value from %s, so the decision to %s it no "
                      "longer applies",
                      value_text(reading->element, seen).text, VERDICT_NAMES[decision->verdict]);
    else if (reading->standing & STANDING_CORRECTED)
        buffer_printf(out, "Corrected from %s%s", value_text(reading->element, seen).text,
                      reading->standing & STANDING_REJECTED ? ", then rejected" : "");
    else
        buffer_add(out, reading->standing & STANDING_REJECTED ? "Rejected" : "Accepted");
    buffer_printf(out, " (%s, %.10s): %s\n", decision->author, decision->time, decision->reason);
}

void reading_explain(const Query *query, const Analysis *analysis, const Reading *reading,
                     Buffer *out)
{
    ReasonSet unexplained = reading->reasons;
    if (reading->derived) {
        buffer_add(out, "Derived as (TX + TN) / 2.\n");
        unexplained = 0;
    } else if (reading->own || reading->source == analysis->station) {
        Reading own = reading_of_series(
            analysis,
            reading->own ? reading->own : record_series(&analysis->record, reading->series),
            reading->day);
        explain_decision(&own, out);
        if (own.reasons)
            record_explain(&analysis->record, own.own, own.day, out);
        unexplained &= (ReasonSet)~own.reasons;
    } else if (reading->source) {
        buffer_printf(out, "Supplied by %s (%s)%s%s.\n", reading->source->name, reading->source->id,
                      reading->standing ? ", where it is " : "", standing_name(reading->standing));
    }
    if (unexplained)
        blends_explain(&analysis->blends[query->audience], analysis->station, reading->element,
                       reading->day, unexplained, out);
    if (reading->marks & MARK_TRACE)
        buffer_add(out, "A trace: too little to measure.\n");
    if (reading->marks & MARK_PRESUMED)
        buffer_add(out, "Not observed; the provider presumed 0.\n");
}

Panel *readings_panel(Chart *chart, const Query *query, const Analysis *analysis, Element element,
                      const RecordSeries *series, DaySpan span)
{
    const ElementInfo *info = &ELEMENTS[element];
    Panel *panel = chart_add_panel(chart, AXIS_DAYS, info->unit);
    buffer_printf(&panel->title, "%s: %s%s", info->code, info->name,
                  query->blended ? ", blended" : "");
    Style style = info->is_amount ? STYLE_BARS : element == ELEMENT_DD ? STYLE_DOTS : STYLE_LINE;
    Layer *values = panel_add_layer(panel, style, TONE_BLUE, info->code);
    Layer *suspect = panel_add_layer(panel, STYLE_CROSSES, TONE_BAD, "suspect");
    Layer *decided = panel_add_layer(panel, STYLE_RINGS, TONE_GOOD, "accepted or corrected");
    for (Day day = span.first; day <= span.last; day++) {
        Reading reading = series ? reading_of_series(analysis, series, day)
                                 : reading_on(query, analysis, element, day);
        layer_add(values, day, reading.number);
        if (reading.flag == FLAG_SUSPECT)
            layer_add(suspect, day, reading.number);
        else if (reading.standing & (STANDING_ACCEPTED | STANDING_CORRECTED))
            layer_add(decided, day, reading.number);
    }
    return panel;
}
