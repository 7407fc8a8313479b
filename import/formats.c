#include "import/formats.h"

#define ADDRESS(format) &(format),
const Format *const FORMATS[] = {EACH_FORMAT(ADDRESS) NULL};

const Format *format_recognise_bytes(const Buffer *head)
{
    for (const Format *const *format = FORMATS; *format; format++) {
        if ((*format)->recognises_bytes && (*format)->recognises_bytes(head))
            return *format;
    }
    return NULL;
}

static bool is_table(Lines *lines, const Mapping *mapping, Shape shape, const Dialect *dialect)
{
    TextTable table;
    bool found = table_open(&table, lines, mapping, shape, dialect);
    table_close(&table);
    return found;
}

const Format *format_recognise(Lines *lines, const Mapping *mapping, bool insist)
{
    bool has_columns = mapping->values[MAP_COLUMN].count > 0;
    for (const Format *const *at = FORMATS; *at; at++) {
        const Format *format = *at;
        lines_rewind(lines);
        if (format == &RCLIMDEX && has_columns) /* the user knows better what bare columns hold */
            continue;
        if (format->shape ? is_table(lines, mapping, format->shape, format->dialect)
                          : format->recognises && format->recognises(lines))
            return format;
    }
    return (insist || has_columns) && is_table(lines, mapping, SHAPE_ANY, NULL) ? &PLAIN_DAILY
                                                                                : NULL;
}
