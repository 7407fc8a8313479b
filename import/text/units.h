/* The units that files use, and how they turn into the elements' own. */
#ifndef IMPORT_TABLE_UNITS_H
#define IMPORT_TABLE_UNITS_H

#include "storage/model/element.h"

/* The element's own unit is `scale` times the number, plus `offset`. Zeroed, it is no unit. */
typedef struct {
    double scale, offset;
    ShortText label;
} Unit;

Unit unit_of_element(Element element);
/* `joined` is a title's words with nothing between them, such as "kmperh" or "0.1mm". False unless
 * it is a unit that fits the element. */
bool unit_by_words(const char *joined, Element element, Unit *unit);
/* The same for any text, such as "km/h" or "(°F)". */
bool unit_by_text(const char *text, Element element, Unit *unit);
/* The usual units of an element, as unit_by_text takes them. */
TextList unit_labels(Element element);
/* What one value of --unit says about an element: "F", "RR=in", or "us". */
bool unit_choice_parse(const char *choice, Element element, Unit *unit);

static inline bool unit_is_fahrenheit(const Unit *unit)
{
    return unit->offset < 0 && unit->offset > -100;
}

#endif
