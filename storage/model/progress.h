/* How long work reports its progress and learns that it should stop. */
#ifndef STORAGE_MODEL_PROGRESS_H
#define STORAGE_MODEL_PROGRESS_H

#include "storage/model/error.h"

typedef struct {
    /* `done` runs from 0 to 1. Returns false to cancel. Never called from two threads at once. */
    bool (*report)(void *context, const char *activity, double done);
    void *context;
} Progress;

/* Reports to `progress`, which may be NULL. Fails with ERROR_CANCELLED if the user said stop. */
static inline bool progress_report(const Progress *progress, const char *activity, double done,
                                   Error *error)
{
    if (!progress || progress->report(progress->context, activity, done))
        return true;
    error_set(error, ERROR_CANCELLED, "Cancelled.");
    return false;
}

#endif
