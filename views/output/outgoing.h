/* What is written to a file may be passed on, so it is made without the non-public series. */
#ifndef VIEWS_OUTPUT_OUTGOING_H
#define VIEWS_OUTPUT_OUTGOING_H

#include "views/query.h"

typedef struct {
    Query query;     /* the same, on a workspace that has only what may leave */
    Workspace *own;  /* that workspace, if it is not the first query's */
    size_t withheld; /* series */
} Outgoing;

/* With `all`, nothing is left out. Close it either way. */
bool outgoing_open(Outgoing *outgoing, const Query *query, bool all, Error *error);
/* Adds a line if anything was left out. */
void outgoing_describe(const Outgoing *outgoing, Buffer *out);
void outgoing_close(Outgoing *outgoing);

#endif
