/* The options that describe a station or a series, which several commands share. */
#ifndef TUI_COMMAND_DESCRIBE_H
#define TUI_COMMAND_DESCRIBE_H

#include "storage/model/station.h"
#include "tui/command/options.h"

/* From --lat, --lon and --height; NaN for each that is not given. */
bool arguments_place(const Arguments *arguments, Place *place, Error *error);
/* From --kind and --permission, as KIND_NAMES and PERMISSION_NAMES have them. Each stays as it is
 * if it is not given. */
bool arguments_standing(const Arguments *arguments, const char **kind, const char **permission,
                        Error *error);

#endif
