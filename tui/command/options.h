/* Every option of every command, and the reading of a command's words. */
#ifndef TUI_COMMAND_OPTIONS_H
#define TUI_COMMAND_OPTIONS_H

#include "storage/model/buffer.h"
#include "storage/model/error.h"
#include "storage/model/text.h"

#include <stdint.h>

typedef enum {
    OPTION_DATABASE,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_STATION,
    OPTION_ELEMENT,
    OPTION_INDEX,
    OPTION_PERIOD,
    OPTION_YEARS,
    OPTION_DATE,
    OPTION_BLENDED,
    OPTION_PUBLIC,
    OPTION_ADJUSTED,
    OPTION_BY,
    OPTION_METHOD,
    OPTION_LEAD,
    OPTION_HOUR,
    OPTION_AS,
    OPTION_GRIDDED,
    OPTION_EVENT,
    OPTION_SERIES,
    OPTION_EDITION,
    OPTION_CHECK,
    OPTION_SINCE,
    OPTION_SESSION,
    OPTION_FORMAT,
    OPTION_OUT,
    OPTION_NON_PUBLIC,
    OPTION_STAGE,
    OPTION_GRID,
    OPTION_AREA,
    OPTION_STEP,
    OPTION_ELEVATION,
    OPTION_CHUNKS,
    OPTION_APPEND,
    OPTION_NAME,
    OPTION_COUNTRY,
    OPTION_LAT,
    OPTION_LON,
    OPTION_HEIGHT,
    OPTION_PROVIDER,
    OPTION_KIND,
    OPTION_PERMISSION,
    OPTION_COLUMN,
    OPTION_UNIT,
    OPTION_DATE_ORDER,
    OPTION_CENTURY,
    OPTION_MISSING,
    OPTION_ENCODING,
    OPTION_SHEET,
    OPTION_MONTH,
    OPTION_PROFILE,
    OPTION_SAVE_PROFILE,
    OPTION_DRY_RUN,
    OPTION_SKIP_BAD_ROWS,
    OPTION_JOBS,
    OPTION_FORCE,
    OPTION_REPAIR,

    OPTION_ACCEPT,
    OPTION_REJECT,
    OPTION_VALUE,
    OPTION_CLEAR,
    OPTION_SHIFT,
    OPTION_SWAP,
    OPTION_SCALE,
    OPTION_OFFSET,
    OPTION_SET_MISSING,
    OPTION_TO,
    OPTION_REASON,
    OPTION_TITLE,
    OPTION_REMOVE,
    OPTION_COUNT,
} Option;

/* Names of options, with spaces between them. NULL is none. */
typedef const char *OptionSet;

bool option_is_among(Option option, OptionSet options);

typedef struct {
    const char *name;
    const char *value; /* what it takes; NULL for a switch */
    const char *help;
    char letter;
    char joiner;         /* if given again, the values are joined by this; 0 if that is an error */
    const char *choices; /* for completion, with spaces between them */
} OptionInfo;

extern const OptionInfo OPTIONS[OPTION_COUNT];

typedef struct {
    char *values[OPTION_COUNT]; /* NULL if not given; "" for a switch */
    TextList words;             /* all that is no option, starting with the command */
} Arguments;

/* Free them even after a failure. */
bool arguments_parse(const TextList *words, Arguments *arguments, Error *error);
void arguments_free(Arguments *arguments);

bool arguments_have_any(const Arguments *arguments, OptionSet options);
/* The words from number `first` on, with spaces between them. */
Buffer arguments_join(const Arguments *arguments, size_t first);
/* By its name, without the dashes. */
bool option_find(const char *name, size_t length, Option *option);

/* Splits a typed line as a shell would: at spaces, with quotes, backslashes and a leading "~/".
 * `last_start`, if given, receives where the last word starts, or the end after a space. Returns
 * whether every quote is closed. */
bool split_line(const char *line, TextList *words, size_t *last_start);

#endif
