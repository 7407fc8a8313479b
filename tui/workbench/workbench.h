/* The full-screen workbench. */
#ifndef TUI_WORKBENCH_WORKBENCH_H
#define TUI_WORKBENCH_WORKBENCH_H

#include "storage/model/error.h"

/* A database that does not exist yet is made, and is kept if anything is put in it. */
bool workbench_run(const char *path, Error *error);

#endif
