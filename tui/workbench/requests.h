/* What the keys ask for. Screens take requests, never keys; help is made from the same table. */
#ifndef TUI_WORKBENCH_REQUESTS_H
#define TUI_WORKBENCH_REQUESTS_H

#include "tui/command/help.h"
#include "tui/terminal/terminal.h"

typedef enum {
    REQUEST_NONE,
    REQUEST_UP,
    REQUEST_DOWN,
    REQUEST_LEFT,
    REQUEST_RIGHT,
    REQUEST_PAGE_UP,
    REQUEST_PAGE_DOWN,
    REQUEST_FIRST,
    REQUEST_LAST,
    REQUEST_NEXT_PANE,
    REQUEST_ENTER,
    REQUEST_BACK,
    REQUEST_PREVIOUS_STATION,
    REQUEST_NEXT_STATION,
    REQUEST_PREVIOUS_SUBJECT,
    REQUEST_NEXT_SUBJECT,
    REQUEST_PERIOD,
    REQUEST_YEARS,
    REQUEST_BLEND,
    REQUEST_ADJUSTED,
    REQUEST_SCALE,
    REQUEST_RANK,
    REQUEST_ZOOM_IN,
    REQUEST_ZOOM_OUT,
    REQUEST_PAN_WEST,
    REQUEST_PAN_SOUTH,
    REQUEST_PAN_NORTH,
    REQUEST_PAN_EAST,
    REQUEST_WHOLE_MAP,
    REQUEST_SEARCH,
    REQUEST_SEARCH_ON,
    REQUEST_SEARCH_BACK,
    REQUEST_FILTER,
    REQUEST_SORT,
    REQUEST_ACCEPT,
    REQUEST_REJECT,
    REQUEST_EDIT,
    REQUEST_CLEAR,
    REQUEST_RANGE,
    REQUEST_REMEDY,
    REQUEST_BULK,
    REQUEST_CLASS,
    REQUEST_UNREVIEWED,
    REQUEST_NOTE,
    REQUEST_UPKEEP,
    REQUEST_NEW_READINGS,
    REQUEST_UNDO,
    REQUEST_REDO,
    REQUEST_IMPORT,
    REQUEST_RUN,
    REQUEST_DEFINE,
    REQUEST_PLOT,
    REQUEST_WRITE,
    REQUEST_PROMPT,
    REQUEST_REDRAW,
    REQUEST_HELP,
    REQUEST_QUIT,
    REQUEST_COUNT,
} Request;

typedef struct {
    Rune keys[3];
    const char *label; /* its keys, as the key bar and help write them */
    const char *help;  /* NULL where the request before it describes both */
} RequestInfo;

extern const RequestInfo REQUESTS[REQUEST_COUNT];

Request request_of(Input input);

/* The rows that a request moves by, down being positive; 0 if it is no such move. */
ptrdiff_t request_step(Request request, int page_height);

void list_keys(Glossary *glossary);

#endif
