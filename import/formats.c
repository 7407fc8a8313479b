#include "import/formats.h"

const Format *const FORMATS[] = {
    &ECA_SERIES,     &ECA_SOURCES, &ECA_STATIONS,  &ECA_ELEMENTS,  &ECA_INDEX,
    &ECA_METADATA,   &GHCN_DAILY,  &GHCN_STATIONS, &PLAIN_HISTORY, &PLAIN_DAILY,
    &PLAIN_STATIONS, &RCLIMDEX,    NULL,
};

const Format *format_recognise(Lines *lines)
{
    for (const Format *const *format = FORMATS; *format; format++) {
        lines_rewind(lines);
        if ((*format)->recognises(lines))
            return *format;
    }
    return NULL;
}
