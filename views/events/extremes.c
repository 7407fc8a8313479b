#include "views/events/extremes.h"

#include "views/indices/subject.h"

const Extreme *chosen_extreme(const Query *query, Error *error)
{
    const Extremes *extremes = workspace_extremes(query->workspace, query->progress, error);
    Hazard hazard = HAZARD_COUNT;
    if (!extremes)
        return NULL;
    if (query->event && !hazard_find(query->event, &hazard))
        return extremes_find(extremes, query->event, error);
    FOR_EACH (const Extreme, event, extremes->events) {
        if ((!query->event || event->hazard == hazard) &&
            span_length(query_days(query, event->span)))
            return event;
    }
    error_set(error, ERROR_FAILURE,
              "There is no such event. A station needs five years of values to have any.");
    return NULL;
}

void extreme_title(const Extreme *event, Buffer *out)
{
    buffer_printf(out, "%s%s%s, %s", event->name, *event->name ? ": " : "",
                  HAZARDS[event->hazard].title, spoken_date(event->span.first).text);
    if (span_length(event->span) > 1)
        buffer_printf(out, " to %s", spoken_date(event->span.last).text);
}

void describe_extreme(const Workspace *workspace, const Extreme *event, Buffer *out)
{
    const HazardInfo *info = &HAZARDS[event->hazard];
    const Extremes *extremes = workspace->extremes;
    buffer_printf(
        out, "Number %d of its kind, at %d station%s. The peak of %s was %.1f %s at %s on %s.\n",
        event->rank, event->stations, plural((size_t)event->stations), info->quantity,
        event->peak->peak, info->unit, workspace->stations.items[event->peak->station].name,
        spoken_date(event->peak->peak_day).text);
    buffer_printf(out, "It broke the record at %d station%s.", event->records,
                  plural((size_t)event->records));
    if (!isnan(event->return_period))
        buffer_printf(out,
                      " At its median station, such a peak comes once in %.0f years of an "
                      "unchanging climate.",
                      event->return_period);
    if (!isnan(event->trend))
        buffer_printf(out, " The year's %s value there changes by %+.2f %s a decade.",
                      info->tail == TAIL_HIGH ? "highest" : "lowest", event->trend, info->unit);
    buffer_add_char(out, '\n');
    for (size_t i = 0; i < extremes->remarks.count; i++) {
        const Remark *remark = &extremes->remarks.items[i];
        if (extremes->subjects[i] == event && *remark->note)
            buffer_printf(out, "%s, %.10s: %s\n", remark->author, remark->time, remark->note);
    }
}

static bool extreme_has_remark(const Extremes *extremes, const Extreme *event)
{
    for (size_t i = 0; i < extremes->remarks.count; i++) {
        if (extremes->subjects[i] == event)
            return true;
    }
    return false;
}

static bool is_chosen(const Query *query, const Extreme *event)
{
    bool has_station = !query->stations.count;
    FOR_EACH (const Station *, station, query->stations)
        has_station |= extreme_at(event, station_number(query->workspace, *station)) != NULL;
    return has_station && span_length(query_days(query, event->span)) &&
           query_elements(query, ELEMENT_BIT(HAZARDS[event->hazard].element));
}

static bool build_extremes(Table *table, Error *error)
{
    const Query *query = table->query;
    const Extremes *extremes = workspace_extremes(query->workspace, query->progress, error);
    Hazard hazard = HAZARD_COUNT;
    bool is_single = extremes && query->event && !hazard_find(query->event, &hazard);
    const Extreme *only = is_single ? extremes_find(extremes, query->event, error) : NULL;
    if (!extremes || (is_single && !only))
        return false;
    FOR_EACH (const Extreme, event, extremes->events) {
        bool is_listed = !query->is_brief || event->rank <= LEADING_EVENTS ||
                         extreme_has_remark(extremes, event);
        if (is_listed && is_chosen(query, event) &&
            (!query->event || event == only || event->hazard == hazard))
            TABLE_ADD(table, const Extreme *, event);
    }
    for (size_t i = 0; i < extremes->remarks.count; i++) {
        const Remark *remark = &extremes->remarks.items[i];
        if (!extremes->subjects[i])
            table_note(table, "The data now shows no %s on %s, of which %s wrote: %s %s",
                       remark->hazard, spoken_date(remark->day).text, remark->author, remark->name,
                       remark->note);
    }
    if (!extremes->events.count)
        table_note(
            table,
            "There is no event. A station needs five years of TX, TN, RR, FX or FG to have any.");
    return true;
}

static void fill_extreme(const Table *table, const void *key, Row *row)
{
    const Extreme *event = *(const Extreme *const *)key;
    const Workspace *workspace = table->query->workspace;
    row_text(row, event->id.text);
    row_text(row, HAZARDS[event->hazard].name);
    row_integer(row, event->rank);
    row_date(row, event->span.first);
    row_date(row, event->span.last);
    row_integer(row, event->stations);
    row_number(row, event->severity, 1);
    row_number(row, event->peak->peak, 1);
    row_integer(row, event->records);
    row_integer(row, event->return_period);
    row_number(row, event->trend, 2);
    row_text(row, event->name);
    row_text(row, HAZARDS[event->hazard].unit);
    row_text(row, workspace->stations.items[event->peak->station].id);
    row_date(row, event->peak->peak_day);
    Buffer notes = {0};
    for (size_t i = 0; i < workspace->extremes->remarks.count; i++) {
        const char *note = workspace->extremes->remarks.items[i].note;
        if (workspace->extremes->subjects[i] == event && *note)
            buffer_printf(&notes, "%s%s", notes.length ? "; " : "", note);
    }
    row_text(row, buffer_text(&notes));
    buffer_free(&notes);
    row_rules(row, table);
}

static bool chart_extremes(Chart *chart, const Query *query, Analysis *analysis, Buffer *notes,
                           Error *error)
{
    Table table;
    bool ok = view_build(&EXTREMES_VIEW, query, analysis, &table, error);
    for (Hazard hazard = 0; ok && hazard < HAZARD_COUNT; hazard++) {
        Panel *panel = chart_add_panel(chart, AXIS_YEARS, "severity");
        Layer *layer = panel_add_layer(panel, STYLE_BARS, series_tone((int)hazard + 5), "");
        buffer_add(&panel->title, HAZARDS[hazard].title);
        for (size_t i = 0; i < table.row_count; i++) {
            const Extreme *event = *(const Extreme *const *)table_key(&table, i);
            if (event->hazard == hazard)
                layer_add(layer, year_of(event->peak->peak_day), event->severity);
        }
    }
    chart_share_axis(chart, 0);
    buffer_add(&chart->title, "Each year's worst events");
    buffer_add(notes, buffer_text(&table.notes));
    table_free(&table);
    return ok;
}

const View EXTREMES_VIEW = {
    "extremes",
    "The network's heat waves, cold spells, heavy rain, droughts and storms, each kind from the "
    "worst down",
    "event kind rank from to stations severity peak records return_period trend name | unit "
    "peak_station peak_date notes rules",
    FILTERS_OF_DAYS | FILTER_EVENT,
    .uses_rules = true,
    .build = build_extremes,
    .fill = fill_extreme,
    .chart = chart_extremes,
};
