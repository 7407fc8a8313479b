/* Sharing work among the cores. `jobs` is the number of threads, or 0 for one a core. */
#ifndef STORAGE_SYSTEM_THREADS_H
#define STORAGE_SYSTEM_THREADS_H

#include "storage/model/progress.h"

#include <stddef.h>

/* Runs `work` on that many threads, the caller's among them, but on no more than there are tasks.
 */
void threads_run(int jobs, size_t tasks, void *(*work)(void *context), void *context);

typedef bool SharedTask(void *context, size_t number, Error *error);

typedef struct {
    int jobs;
    const Progress *progress; /* may be NULL */
    const char *activity;
    double from, to; /* the part of the whole that these tasks are */
} Effort;

/* Does the tasks from 0 up to `count`, in any order, and stops at the first failure. */
bool threads_share(const Effort *effort, size_t count, SharedTask *task, void *context,
                   Error *error);

/* The same effort for part `number` of `count`. */
Effort effort_part(const Effort *effort, size_t number, size_t count);

#endif
