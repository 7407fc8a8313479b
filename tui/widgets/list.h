/* A table on the screen, with a cursor. Only the rows in sight are ever formatted. */
#ifndef TUI_WIDGETS_LIST_H
#define TUI_WIDGETS_LIST_H

#include "tui/terminal/draw.h"
#include "views/description/table.h"

typedef struct {
    int column; /* of the table */
    ShortText heading;
    bool is_flexible, is_optional, is_numeric;
    int wanted;   /* the widest cell seen so far, so that scrolling never narrows it */
    int x, width; /* as last drawn; 0 wide if it was left out */
} ListColumn;

/* A zeroed List is empty. Places count the rows as they are shown, after filter and sort. */
typedef struct {
    const Table *table;
    LIST(ListColumn) columns;
    LIST(size_t) order; /* the table's row at each place, if `is_rearranged` */
    bool is_rearranged;
    size_t cursor, top;
    bool has_no_cursor;
    bool has_range;
    size_t anchor;
    int cell;       /* the column that the cursor is in; 0 for the whole row */
    int first_cell; /* the first that is in sight after column 0 */
    Buffer filter;
    ShortText sorted_by; /* a column of the table, or empty */
    bool descending;
    Box rows; /* as last drawn */
} List;

/* Keeps filter, sort and place. `columns` names those to show, divided by spaces: "name*" gives way
 * when room is short, "name?" is left out then, and "name=Heading" is renamed. */
void list_attach(List *list, const Table *table, const char *columns);
void list_free(List *list);

size_t list_count(const List *list);
/* The table's row at a place. */
size_t list_row(const List *list, size_t place);
/* NULL if there is no such place. */
const void *list_key(const List *list, size_t place);
/* Of the cursor, or of the range that ends at it. */
void list_range(const List *list, size_t *first, size_t *last);

/* Stays within the list, and off headings. */
void list_move(List *list, ptrdiff_t by);
void list_go(List *list, size_t place);

/* Applies the filter and the sort, and keeps the cursor on its row if that is still there. */
void list_rearrange(List *list);
/* Moves to the next row, in either direction and round the ends, that shows the text. */
bool list_search(List *list, const char *text, int direction);

/* With the headings in its first line. A list without the focus has no bar, only a sign. */
void list_draw(List *list, Box box, bool has_focus);
bool list_click(List *list, int x, int y);

#endif
