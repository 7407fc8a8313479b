/* The lines above a table's header: what they say about the station, and about the columns. */
#ifndef IMPORT_TABLE_PREAMBLE_H
#define IMPORT_TABLE_PREAMBLE_H

#include "import/table/table.h"

/* Takes pairs such as "Station name: X" and "Latitude,45.5" from a line. Titles in a row take their
 * values from `next`, which may be NULL. What is known already stays. */
void preamble_read_line(Preamble *preamble, const char *line, const char *next);
void preamble_free(Preamble *preamble);
/* Gives a meaning or a unit to each column that a line such as "maxtp: Maximum temperature (C)"
 * explains. */
void preamble_read_legend(TextTable *table);

/* A unit that is not the element's own, and that the lines above the header mention. */
bool preamble_mentions_unit(const TextTable *table, Element element, Unit *unit);

/* A height in metres, from "71", "71 m" or "230 ft". */
bool cell_height(const char *text, bool in_feet, double *height, Error *error);

#endif
