/* One cell of a daily table as a reading: its element, number, unit and flags. */
#ifndef IMPORT_TABLE_READING_H
#define IMPORT_TABLE_READING_H

#include "import/table/table.h"

typedef struct {
    Element element; /* ELEMENT_COUNT if it is none of ours */
    double number;   /* as written; NaN if missing */
    Unit unit;       /* zeroed if nothing states one */
    Marks marks;
    bool is_carried; /* the amount is part of a later day's */
    bool is_own_code;
} CellReading;

bool table_read_cell(TextTable *table, int column, CellReading *reading, Error *error);
/* Fills the element, value and marks, and sets `rounded` if decimals were lost. */
bool table_convert(const TextTable *table, const CellReading *reading, Observation *observation,
                   bool *rounded, Error *error);

#endif
