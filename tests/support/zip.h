/* Writing zip files and workbooks. */
#ifndef TESTS_SUPPORT_ZIP_H
#define TESTS_SUPPORT_ZIP_H

#include <stddef.h>

/* Pairs of a member's name and its content, ending with NULL. */
void write_zip(const char *path, const char *const *members);
/* Pairs of a sheet's name and its rows, with "|" between cells and a line end after each row. A
 * cell that starts with a digit or a minus is a number. Texts are shared and inline in turn. */
void write_workbook(const char *path, const char *properties, const char *const *sheets);

#endif
