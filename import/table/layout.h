/* From a header's titles to the part that each column plays. */
#ifndef IMPORT_TABLE_LAYOUT_H
#define IMPORT_TABLE_LAYOUT_H

#include "import/table/table.h"

/* What the user, the provider's terms or else common words make of a title. `number` is that of
 * the column, from 1, or 0 for a text in the element column. */
Meaning layout_meaning(const TextTable *table, const char *title, size_t number);
/* Makes a column of each current cell; with `is_header` false, untitled ones. */
void layout_take_titles(TextTable *table, bool is_header);
/* Lets the best claim to each role win, and ties each flag to its values. */
void layout_arrange(TextTable *table);
/* Takes the first column without a role whose current cell is a whole date for the date. */
void layout_find_date(TextTable *table);
/* Puts an untitled column in front, for the row names that R writes. */
void layout_add_row_names(TextTable *table);
bool layout_has_date(const TextTable *table);
bool layout_fits(const TextTable *table, Shape shape);
void layout_clear(TextTable *table);

#endif
