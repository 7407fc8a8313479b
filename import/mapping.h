/* The options that say how to read a file, as the user typed them. They can be saved as a profile.
 */
#ifndef IMPORT_MAPPING_H
#define IMPORT_MAPPING_H

#include "import/text/units.h"
#include "storage/model/buffer.h"
#include "storage/model/error.h"
#include "storage/model/text.h"

typedef enum {
    MAP_COLUMN,
    MAP_UNIT,
    MAP_ELEMENT,
    MAP_DATE_ORDER,
    MAP_CENTURY,
    MAP_MISSING,
    MAP_ENCODING,
    MAP_SHEET,
    MAP_MONTH,
    MAP_COUNT,
} MappingKey;

/* As on the command line, without the dashes. */
extern const char *const MAPPING_NAMES[MAP_COUNT];

/* A zeroed Mapping leaves everything to the file. */
typedef struct {
    TextList values[MAP_COUNT];
} Mapping;

/* Checks the text and adds it. Columns, units and missing values add up, and may be lists with
 * commas. Any other value replaces the one before. */
bool mapping_add(Mapping *mapping, MappingKey key, const char *text, Error *error);
/* The last value, or NULL. */
const char *mapping_value(const Mapping *mapping, MappingKey key);
/* What --unit says of an element: a unit that overrules the file, and one for where the file is
 * silent. Each stays as it is if there is none. */
void mapping_units(const Mapping *mapping, Element element, Unit *forced, Unit *standing_in);
void mapping_free(Mapping *mapping);

/* As lines of "key=value". */
void mapping_spell(const Mapping *mapping, Buffer *out);
bool mapping_add_spelled(Mapping *mapping, const char *spelled, Error *error);

#endif
