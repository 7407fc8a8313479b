#include "import/readers/eca.h"

#include <stdio.h>
#include <string.h>

static char *unquote(char *cell)
{
    cell = text_trim(cell);
    size_t length = strlen(cell);
    if (length && cell[length - 1] == '"')
        cell[length - 1] = '\0';
    return text_trim(cell + (*cell == '"'));
}

EcaRow eca_split(char *line)
{
    EcaRow row = {.count = 0};
    char delimiter = line[strcspn(line, ",;\t")];
    while (line && row.count < ECA_MOST_CELLS) {
        char *end = delimiter ? strchr(line, delimiter) : NULL;
        if (end)
            *end++ = '\0';
        row.cells[row.count++] = unquote(line);
        line = end;
    }
    return row;
}

bool eca_is_header(const char *line, const char *names)
{
    for (; *names; line++) {
        bool is_delimiter = *names == ',' && (*line == ';' || *line == '\t');
        if (*line == *names || is_delimiter)
            names++;
        else if (*line != ' ' && *line != '#' && *line != '"')
            return false;
    }
    return true;
}

char *eca_find_header(Lines *lines, const char *names)
{
    char *line;
    while (lines->number < ECA_HEADER_LINES && (line = lines_next_filled(lines))) {
        if (eca_is_header(line, names))
            return line;
    }
    return NULL;
}

ShortText eca_id(int number)
{
    ShortText id;
    snprintf(id.text, sizeof id.text, "eca:%d", number);
    return id;
}

int eca_full_source(int souid)
{
    enum { FIRST_SOURCE = 100000 };
    return souid < FIRST_SOURCE ? souid + FIRST_SOURCE : souid;
}

bool eca_is_synop(int souid)
{
    return souid >= 900000;
}
