/* What the last word of a typed line could become. */
#ifndef TUI_COMMAND_COMPLETE_H
#define TUI_COMMAND_COMPLETE_H

#include "engine/pipeline/workspace.h"

typedef struct {
    size_t start;   /* where the word starts in the line */
    TextList words; /* ready to be put there, with quoting */
} Completion;

typedef Completion Completer(Workspace *workspace, const char *line);

Completer complete_command;
/* The whole line is one path or one station, which needs no quoting. */
Completer complete_path, complete_station;

#endif
