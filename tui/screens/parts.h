/* Pieces that several screens show. A failure is shown in the piece's place. */
#ifndef TUI_SCREENS_PARTS_H
#define TUI_SCREENS_PARTS_H

#include "tui/workbench/app.h"

/* Takes a titled rule off the top of the box, and a margin off its left. */
void part_heading(Box *box, const char *right, const char *format, ...) PRINTF_LIKE(3);

/* One panel of the view's chart for the selected station, or the reason why there is none. */
void part_chart(App *app, const View *view, const Query *query, size_t panel, Box box,
                double cursor);

/* The first rows of another view of the selected station, as many as fit. */
void part_table(App *app, const View *view, const Query *query, const char *columns, Box box);

/* The station's history, a line an event. */
void describe_events(App *app, Buffer *out);

/* For a Mode: selects the day if the text is a year, a month or a date. */
bool go_to_date(App *app, const char *text);

/* The direction of a sideways request, or 0. */
static inline int sideways(Request request)
{
    return (request == REQUEST_RIGHT) - (request == REQUEST_LEFT);
}

#endif
