/* Showing a day's value by how unusual it is. */
#ifndef VIEWS_CLIMATOLOGY_UNUSUAL_H
#define VIEWS_CLIMATOLOGY_UNUSUAL_H

#include "views/daily/reading.h"

/* Makes the days of these elements' climatologies the table's state. */
bool usual_days_attach(Table *table, ElementSet elements, Error *error);
/* Turns the cell of a reading into its anomaly or percentile, as the table's query asks. */
void cell_rescale(Cell *cell, const Table *table, const Reading *reading);

/* Adds "12.4 °C is 3.1 above the mean of 1961-1990: percentile 91". */
void describe_unusualness(const Table *table, const Reading *reading, Buffer *out);

#endif
