/* Cells and keys that views of stations share. */
#ifndef VIEWS_STATIONS_STATIONS_H
#define VIEWS_STATIONS_STATIONS_H

#include "engine/homogeneity/homogeneity.h"
#include "views/view.h"

/* The key of a row of STATIONS_VIEW and of RANKING_VIEW. */
typedef struct {
    const Station *station;
    double value; /* of the query's measure */
    HomogeneityClass class;
    int rank;
    double p; /* of a trend, and else NaN */
} StationKey;

Cell *row_class(Row *row, HomogeneityClass class);
/* Empty if the station has none. */
void row_reviewed_class(Row *row, const Workspace *workspace, const Station *station);
/* The temperature class, or that of the rain where there is no temperature. */
HomogeneityClass leading_class(const Station *station, const Classes *classes);

/* Adds a key for each chosen station, with the query's measure of its first index and period if it
 * is `measured`. */
bool add_station_keys(Table *table, bool measured, Error *error);

/* "TG, annual, 1979-2020: least-squares trend (°C a decade)" */
void describe_measure(const Query *query, Buffer *out);
/* The measure's value, marked if it is a trend of a suspect series. */
Cell *row_measure(Row *row, const Query *query, const StationKey *key);

/* A line each: id, country, position, height and providers. */
void describe_station(const Station *station, Buffer *out);

#endif
