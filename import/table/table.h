/* A table as people save it: finding its header among the first lines, and what its columns hold.
 */
#ifndef IMPORT_TABLE_TABLE_H
#define IMPORT_TABLE_TABLE_H

#include "import/mapping.h"
#include "import/table/column.h"
#include "import/text/cells.h"
#include "import/text/delimited.h"
#include "storage/model/station.h"

typedef enum {
    SHAPE_NONE,
    SHAPE_DAILY,   /* dates and values */
    SHAPE_LIST,    /* a row for each station */
    SHAPE_HISTORY, /* dated events */
    SHAPE_ANY,     /* rows of numbers, with or without a header */
} Shape;

typedef struct TextTable TextTable;
typedef struct Survey Survey;

/* A provider's own word for a column or an element. */
typedef struct {
    const char *title;
    const char *role; /* as --column names it */
    const char *unit; /* NULL for the element's own, "" if the file leaves it open */
} Term;

/* How one provider's tables differ from plain ones. All but the signature may be NULL. */
typedef struct {
    const char *signature[4]; /* titles that the header must have; each lists its spellings */
    bool (*is_its_row)(const Cells *row); /* a further test, of the first row */
    const char *presumed_header;          /* if such a row comes first */
    const Term *terms; /* ends with a NULL title; only these are read as values */
    const char *provider;
    const char *station_prefix, *source_prefix;
    bool is_named_after_file; /* the station, unless the user names it */
    void (*tidy_id)(const char *cell, Buffer *id);
    /* For codes that stand in the place of a number. */
    void (*amend)(double number, Observation *observation);
    /* For units that must be told from the values. */
    bool (*settle_units)(TextTable *table, const Survey *survey, Error *error);
    const char *note; /* for the summary */
} Dialect;

typedef struct {
    char *title;
    Meaning meaning;
    int subject;        /* of a flag: the column that it is about */
    int rival;          /* a column with as good a claim to the same element, or NO_COLUMN */
    ShortText odd_unit; /* stated under the title, and not understood */
} TextColumn;

/* What the lines above the header say about the station. */
typedef struct {
    char *id, *name, *country;
    int id_rank;
    Place place;
} Preamble;

/* A text in the element column. */
typedef struct {
    char *text;
    Meaning meaning;
} ElementName;

struct TextTable {
    Lines *lines;
    const Mapping *mapping;
    const Dialect *dialect; /* never NULL */
    TextList head;          /* the first lines */
    Cells cells;            /* of the current row */
    int line;               /* where that starts */

    int header_line; /* 0 if there is no header */
    int before_rows; /* the last line that is no row */
    LIST(TextColumn) columns;
    int places[ROLE_READING]; /* the column of each role that there is one of */
    LIST(int) values, flags;  /* columns */
    size_t fewest_cells;
    size_t first_row_cells;
    bool has_day_columns, has_month_columns;
    Preamble preamble;

    DateStyle dates;
    Element element;                   /* from --element, or ELEMENT_COUNT */
    Unit forced_units[ELEMENT_COUNT];  /* these overrule the file */
    Unit default_units[ELEMENT_COUNT]; /* and these stand in where it is silent */
    LIST(ElementName) element_names;
};

/* False if the first lines hold no table of that shape. Close it either way. */
bool table_open(TextTable *table, Lines *lines, const Mapping *mapping, Shape shape,
                const Dialect *dialect);
void table_close(TextTable *table);

void table_rewind(TextTable *table);
/* Passes over blank rows, comments, and the header where it is repeated. False at the end. */
bool table_next(TextTable *table);
/* Fails if the row is broken, or does not fit the header. */
bool table_check_row(const TextTable *table, Error *error);
/* Whether the row is text under or between the data, such as a remark or a total. */
bool table_row_is_remark(const TextTable *table);
/* Whether such a row starts another table, or the rows of another station. */
bool table_row_starts_another(const TextTable *table);

static inline bool table_has(const TextTable *table, Role role)
{
    return table->places[role] != NO_COLUMN;
}

/* The current row's cell with that role; empty if there is none. */
static inline const char *table_cell(const TextTable *table, Role role)
{
    return cells_at(&table->cells, table->places[role]);
}

/* The row's date, from its one column or from several. */
bool table_written_date(const TextTable *table, WrittenDate *date);
/* The station's id in the database, for a cell that names it. */
void table_station_id(const TextTable *table, const char *cell, Buffer *id);

#endif
