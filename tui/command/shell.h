/* Running one command from a shell. */
#ifndef TUI_COMMAND_SHELL_H
#define TUI_COMMAND_SHELL_H

#include "tui/command/options.h"

/* With a progress bar if standard error is a terminal. Ctrl-C cancels cleanly. */
bool shell_run(const Arguments *arguments, Error *error);

#endif
