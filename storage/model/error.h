/* A failure, worded for the user. The caller owns the value. A function that takes an Error fills
 * it exactly when it returns false or NULL. */
#ifndef STORAGE_MODEL_ERROR_H
#define STORAGE_MODEL_ERROR_H

#include <stdbool.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

typedef enum {
    ERROR_NONE,
    ERROR_FAILURE,   /* the work could not be done */
    ERROR_INPUT,     /* a file to import is at fault; other files can still go in */
    ERROR_USAGE,     /* the command was wrongly put */
    ERROR_CANCELLED, /* the user stopped the work */
} ErrorKind;

typedef struct {
    ErrorKind kind;
    char message[640];
} Error;

/* The message is a sentence that names the cause and, where there is one, the remedy. */
void error_set(Error *error, ErrorKind kind, const char *format, ...) PRINTF_LIKE(3);

/* These set the error and yield false, for `return FAIL(error, ...)`. */
#define FAIL(error, ...) (error_set(error, ERROR_FAILURE, __VA_ARGS__), false)
#define FAIL_INPUT(error, ...) (error_set(error, ERROR_INPUT, __VA_ARGS__), false)
#define FAIL_USAGE(error, ...) (error_set(error, ERROR_USAGE, __VA_ARGS__), false)

#endif
