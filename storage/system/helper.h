/* A helper program that decodes or encodes a format, so that a crash of its library is an ordinary
 * error. It gets a request, as four bytes of length and the bytes, and answers in lines up to one
 * that says "end". It stays running between requests. */
#ifndef STORAGE_SYSTEM_HELPER_H
#define STORAGE_SYSTEM_HELPER_H

#include "storage/model/buffer.h"
#include "storage/model/error.h"

#include <sys/types.h>

typedef struct {
    const char *name;
    const char *blame; /* the words before its name if it fails; NULL blames the input */
    pid_t process;     /* 0 while it is not running */
    int socket;
} Helper;

/* Looks in $CLIMDESK_HELPERS, beside this program, and along $PATH. Does nothing if it runs. */
bool helper_start(Helper *helper, Error *error);
/* Replaces `answer`, without its last line. After a failure the helper is stopped. */
bool helper_ask(Helper *helper, const void *request, size_t length, Buffer *answer, Error *error);
void helper_stop(Helper *helper);

/* Runs another kind of helper to its end, with one argument. */
bool helper_run(const char *name, char *argument, Error *error);

/* The name that the program was called by, for systems that do not say where it is. */
void program_set_name(const char *name);
/* False if there is nothing of that name, relative to the program's folder. */
bool find_beside_program(const char *name, Buffer *path);

#endif
