#include "tui/workbench/selection.h"

Selection selection_new(Workspace *workspace)
{
    return (Selection){
        .workspace = workspace, .element = ELEMENT_TX, .index = {"TX"}, .years = {0, -1}};
}

const Station *selected_station(const Selection *selection)
{
    const Workspace *workspace = selection->workspace;
    const Station *station = workspace_station(workspace, buffer_text(&selection->station));
    return station || !workspace->stations.count ? station : workspace->stations.items;
}

const IndexDefinition *selected_index(const Selection *selection)
{
    const IndexDefinition *index = workspace_index(selection->workspace, selection->index.text);
    return index ? index : selection->workspace->indices.items[0];
}

Period selected_period(const Selection *selection)
{
    return index_periods(selected_index(selection)) & PERIOD_BIT(selection->period)
               ? selection->period
               : PERIOD_ANNUAL;
}

void select_station(Selection *selection, const Station *station)
{
    buffer_clear(&selection->station);
    buffer_add(&selection->station, station->id);
}

static bool has_index(const Selection *selection, const Station *station,
                      const IndexDefinition *index)
{
    return !station || index_is_possible(index, blended_elements(selection->workspace, station));
}

static void name_index(Selection *selection, const IndexDefinition *index)
{
    text_copy(selection->index.text, sizeof selection->index.text, index->name);
}

void select_element(Selection *selection, Element element)
{
    const Station *station = selected_station(selection);
    const IndexDefinition *current = selected_index(selection);
    selection->element = element;
    if ((index_elements(current) & ELEMENT_BIT(element)) && has_index(selection, station, current))
        return;
    FOR_EACH (IndexDefinition *, index, selection->workspace->indices) {
        if (index_elements(*index) == ELEMENT_BIT(element)) {
            name_index(selection, *index);
            return;
        }
    }
}

void select_index(Selection *selection, const IndexDefinition *index)
{
    name_index(selection, index);
    if (!(index_elements(index) & ELEMENT_BIT(selection->element)))
        selection->element = next_element(index_elements(index), 0);
}

void select_day(Selection *selection, Day day)
{
    selection->day = day;
    selection->has_day = true;
}

void select_year(Selection *selection, int year)
{
    Date date = date_of(selection->day);
    select_day(selection, day_of(year, date.month, MIN(date.day, days_in_month(year, date.month))));
}

static ElementSet available_elements(const Selection *selection, const Station *station)
{
    return selection->blended ? blended_elements(selection->workspace, station) : station->elements;
}

void selection_settle(Selection *selection, Concern concern)
{
    const Station *station = selected_station(selection);
    if (!station || !station->elements)
        return;
    if (!selection->has_day) {
        int year = MAX(year_of(station->span.last + 1) - 1, year_of(station->span.first));
        selection->day = MIN(day_of(year, 12, 31), station->span.last);
    }
    ElementSet elements = available_elements(selection, station);
    bool has_element = elements & ELEMENT_BIT(selection->element);
    if (concern == CONCERN_ELEMENT && !has_element)
        selection->element = next_element(elements, 0);
    if (concern == CONCERN_INDEX && !has_index(selection, station, selected_index(selection)))
        select_element(selection, has_element ? selection->element : next_element(elements, 0));
}

static bool has_data(const Selection *selection, const Station *station, Concern concern)
{
    DaySpan days = year_count(selection->years)
                       ? span_overlap(station->span, span_of_years(selection->years))
                       : station->span;
    if (concern == CONCERN_ELEMENT &&
        !(available_elements(selection, station) & ELEMENT_BIT(selection->element)))
        return false;
    return span_length(days) &&
           (concern != CONCERN_INDEX || has_index(selection, station, selected_index(selection)));
}

static size_t stepped(size_t from, size_t steps, int direction, size_t count)
{
    return (from + (direction > 0 ? steps : count - steps)) % count;
}

bool selection_step_station(Selection *selection, Concern concern, int direction)
{
    const StationList *stations = &selection->workspace->stations;
    for (size_t steps = 1; steps < stations->count; steps++) {
        const Station *station =
            &stations
                 ->items[stepped(station_number(selection->workspace, selected_station(selection)),
                                 steps, direction, stations->count)];
        if (has_data(selection, station, concern)) {
            select_station(selection, station);
            return true;
        }
    }
    return false;
}

bool selection_step_element(Selection *selection, int direction)
{
    const Station *station = selected_station(selection);
    for (size_t steps = 1; station && steps < ELEMENT_COUNT; steps++) {
        Element element = (Element)stepped(selection->element, steps, direction, ELEMENT_COUNT);
        if (available_elements(selection, station) & ELEMENT_BIT(element)) {
            select_element(selection, element);
            return true;
        }
    }
    return false;
}

bool selection_step_index(Selection *selection, bool extremes_only, int direction)
{
    Query everything = query_new(selection->workspace);
    IndexRefs indices = query_indices(&everything);
    size_t current = 0;
    while (current + 1 < indices.count && indices.items[current] != selected_index(selection))
        current++;
    bool found = false;
    for (size_t steps = 1; !found && steps < indices.count; steps++) {
        const IndexDefinition *index =
            indices.items[stepped(current, steps, direction, indices.count)];
        found = has_index(selection, selected_station(selection), index) &&
                (!extremes_only || index_tail(index));
        if (found)
            select_index(selection, index);
    }
    free(indices.items);
    return found;
}

void selection_narrow(const Selection *selection, Query *query)
{
    PUSH(query->indices, selected_index(selection));
    query->periods = PERIOD_BIT(selected_period(selection));
    query->years = selection->years;
}
