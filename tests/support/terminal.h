/* The real workbench in a real terminal, through a tmux server of the test's own. */
#ifndef TESTS_SUPPORT_TERMINAL_H
#define TESTS_SUPPORT_TERMINAL_H

#include "tests/support/program.h"

/* At 80 by 24. `settings` are for env, such as "LANG=C". After the workbench, the terminal shows
 * "exit N, sane" if its modes are as they were. */
void workbench_open(const char *settings);
void workbench_resize(int columns, int lines);
/* Keys as tmux names them, with spaces between. */
void press(const char *keys);
void type(const char *words);
/* Each waits for the screen to be so, and returns it. */
#define see(part) await_screen(part, true, __FILE__, __LINE__)
#define see_no(part) await_screen(part, false, __FILE__, __LINE__)
const char *await_screen(const char *part, bool wanted, const char *file, int line);
/* With the escape sequences of its colours. */
const char *coloured_screen(void);
void signal_workbench(const char *name);
/* Presses q, and checks that it ended well. */
void workbench_quit(void);

#endif
