/* Commands in this process, for tests that run thousands. */
#ifndef TESTS_SUPPORT_INSIDE_H
#define TESTS_SUPPORT_INSIDE_H

#include <stdbool.h>

/* What the command prints, or NULL if it fails; inside_error then says why. */
const char *inside(const char *line);
const char *inside_error(void);
/* The same for a command that must succeed. */
const char *surely(const char *format, ...) __attribute__((format(printf, 1, 2)));
void copy_file(const char *from, const char *to);

#endif
