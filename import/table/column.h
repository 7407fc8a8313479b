/* What a column of a table holds. */
#ifndef IMPORT_TABLE_COLUMN_H
#define IMPORT_TABLE_COLUMN_H

#include "import/text/units.h"

typedef enum {
    ROLE_NONE,
    ROLE_STATION,
    ROLE_NAME,
    ROLE_COUNTRY,
    ROLE_LATITUDE,
    ROLE_LONGITUDE,
    ROLE_HEIGHT,
    ROLE_DATE,
    ROLE_YEAR,
    ROLE_MONTH,
    ROLE_DAY,
    ROLE_DAY_OF_YEAR,
    ROLE_TIME,
    ROLE_LEAD,
    ROLE_ELEMENT,
    ROLE_UNIT,
    ROLE_EVENT,
    ROLE_NOTE,
    /* A table can have many of the rest. */
    ROLE_READING, /* values of the column's own element */
    ROLE_VALUE,   /* values of the row's element */
    /* These say something about a value. */
    ROLE_FLAG,        /* letters such as T for a trace, A for accumulated */
    ROLE_PERIOD,      /* the number of days that it covers */
    ROLE_MEASUREMENT, /* GHCN's MFLAG */
    ROLE_CHECK,       /* GHCN's QFLAG */
    ROLE_ATTRIBUTES,  /* both, with commas */
    ROLE_COUNT,
} Role;

/* For --column. A reading goes by its element's code. */
extern const char *const ROLE_NAMES[ROLE_COUNT];

enum { RANK_LOOSE = 1, RANK_FAIR, RANK_PLAIN, RANK_OWN_CODE, RANK_CHOSEN };

typedef struct {
    Role role;
    int rank;        /* of two columns with one role, the higher is read */
    Element element; /* of a reading, or that a flag names; else ELEMENT_COUNT */
    Unit unit;       /* as the title states it */
    int day, month;  /* where a table has a column for each; else 0 */
    bool in_feet;    /* of a height */
} Meaning;

#define NO_MEANING ((Meaning){.element = ELEMENT_COUNT})

/* By a role's name or an element's code. */
bool meaning_by_name(const char *name, Meaning *meaning);
const char *meaning_name(const Meaning *meaning);
/* From common titles in six languages. One unknown word leaves a column without a role: "soil
 * temperature" must not pass for a temperature. */
Meaning meaning_of_title(const char *text);

/* One value of --column, "TX=title" or "title=TX". Returns the title, to be freed, or NULL. */
char *column_choice_parse(const char *choice, Meaning *meaning);

#endif
