/* The one selection that all screens share. It holds names, so it outlives reloads. */
#ifndef TUI_WORKBENCH_SELECTION_H
#define TUI_WORKBENCH_SELECTION_H

#include "views/query.h"

/* What a screen needs of the selection. */
typedef enum { CONCERN_NETWORK, CONCERN_ELEMENT, CONCERN_INDEX, CONCERN_STATION } Concern;

typedef struct {
    Workspace *workspace;
    Buffer station;
    Element element;
    ShortText index;
    Period period;
    YearSpan years; /* empty for all */
    Day day;
    bool has_day; /* else the last day of the record stands for it */
    bool blended, adjusted;
    Audience audience;
    DayScale scale;
    const Measure *measure;     /* that the stations are ranked by, or NULL */
    const Measure *map_measure; /* that the map is coloured by; else the class, or else the day */
    bool maps_class, maps_grid;
} Selection;

Selection selection_new(Workspace *workspace);

/* NULL if the database has none. */
const Station *selected_station(const Selection *selection);
const IndexDefinition *selected_index(const Selection *selection);
/* The period, or annual if the index has no other. */
Period selected_period(const Selection *selection);

void select_station(Selection *selection, const Station *station);
/* The element and the index follow each other, unless they already agree. */
void select_element(Selection *selection, Element element);
void select_index(Selection *selection, const IndexDefinition *index);
void select_day(Selection *selection, Day day);
/* Keeps the month and the day. */
void select_year(Selection *selection, int year);

/* Replaces each choice that is gone, or that the station has no data for. */
void selection_settle(Selection *selection, Concern concern);

/* Each goes round, and passes over whatever has no data for the other choices. False if there is
 * nothing else. */
bool selection_step_station(Selection *selection, Concern concern, int direction);
bool selection_step_element(Selection *selection, int direction);
bool selection_step_index(Selection *selection, bool extremes_only, int direction);

/* Narrows a query to the index, the period and the years. */
void selection_narrow(const Selection *selection, Query *query);

#endif
