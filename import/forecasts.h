/* A table with a column of lead times holds forecasts, which are kept apart from observations. */
#ifndef IMPORT_FORECASTS_H
#define IMPORT_FORECASTS_H

#include "import/intake.h"

/* Such as "3", "72 h" or "D+3". The number is kept as it is, whatever it counts. */
bool forecast_read_lead(const char *cell, int *lead, Error *error);
/* Fails if the title of the dates says that they are those on which the forecasts were made. */
bool forecast_check_date_title(const Intake *intake, const char *title, Error *error);

/* Gives each crop of forecasts the station that its id or name means, if there is one. */
bool forecasts_find_stations(Intake *intake, Error *error);
/* Does nothing if the very same values are in force. */
bool forecast_store(Intake *intake, const Crop *crop, Element element, const Series *series,
                    Error *error);

#endif
