/* What ECA&D's series files and lists share. */
#ifndef IMPORT_READERS_ECA_H
#define IMPORT_READERS_ECA_H

#include "import/formats.h"

enum { ECA_HEADER_LINES = 60, ECA_MOST_CELLS = 24 };

typedef struct {
    char *cells[ECA_MOST_CELLS]; /* trimmed, and pointing into the line */
    int count;
} EcaRow;

/* Splits at every comma, or at every semicolon or tab if a spreadsheet saved it that way. */
EcaRow eca_split(char *line);

/* Whether the line, without its spaces and a leading "#", starts with these column names. */
bool eca_is_header(const char *line, const char *names);
/* Reads up to and including that line; NULL if it is not among the first. */
char *eca_find_header(Lines *lines, const char *names);

/* "eca:162" */
ShortText eca_id(int number);
/* Bulk files write SOUID 100521 as 521. */
int eca_full_source(int souid);
bool eca_is_synop(int souid);

#endif
