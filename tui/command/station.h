/* The actions of the station command. */
#ifndef TUI_COMMAND_STATION_H
#define TUI_COMMAND_STATION_H

#include "tui/command/command.h"

typedef struct StationErrand StationErrand;

typedef struct {
    const char *name;
    const char *usage; /* of what follows the name */
    bool (*run)(StationErrand *errand, Error *error);
    size_t fewest_words, most_words; /* after the name */
    OptionSet options;
    OptionSet one_of; /* at least one of these must be given, if there are any */
} StationAction;

/* Ends with a NULL name. */
extern const StationAction STATION_ACTIONS[];

#endif
