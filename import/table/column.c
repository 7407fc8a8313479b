#include "import/table/column.h"

#include <stdlib.h>
#include <string.h>

const char *const ROLE_NAMES[ROLE_COUNT] = {
    "ignore", "station", "name",        "country", "lat",   "lon",     "height",    "date",  "year",
    "month",  "day",     "day-of-year", "time",    "lead",  "element", "unit",      "event", "note",
    "",       "value",   "flag",        "period",  "mflag", "qflag",   "attributes"};

bool meaning_by_name(const char *name, Meaning *meaning)
{
    *meaning = NO_MEANING;
    meaning->rank = RANK_CHOSEN;
    meaning->role = ROLE_READING;
    if (element_find(name, &meaning->element))
        return true;
    for (meaning->role = 0; meaning->role < ROLE_COUNT; meaning->role++) {
        if (*name && text_is(name, ROLE_NAMES[meaning->role]))
            return true;
    }
    *meaning = NO_MEANING;
    return false;
}

const char *meaning_name(const Meaning *meaning)
{
    return meaning->role == ROLE_READING ? ELEMENTS[meaning->element].code
                                         : ROLE_NAMES[meaning->role];
}

/* Cuts `copy` at `equals`, and returns the side that is the title. */
static char *title_beside_role(char *copy, char *equals, bool role_first, Meaning *meaning)
{
    *equals = '\0';
    char *left = text_trim(copy), *right = text_trim(equals + 1);
    char *title = role_first ? right : left;
    return *title && meaning_by_name(role_first ? left : right, meaning) ? copy_text(title) : NULL;
}

char *column_choice_parse(const char *choice, Meaning *meaning)
{
    char *title = NULL;
    for (int role_first = 1; !title && role_first >= 0 && strchr(choice, '='); role_first--) {
        char *copy = copy_text(choice);
        title = title_beside_role(copy, role_first ? strchr(copy, '=') : strrchr(copy, '='),
                                  role_first, meaning);
        free(copy);
    }
    return title;
}
