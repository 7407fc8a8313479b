/* A table as a list of small keys. A row's cells are made from its key when they are wanted. */
#ifndef VIEWS_DESCRIPTION_TABLE_H
#define VIEWS_DESCRIPTION_TABLE_H

#include "storage/model/buffer.h"
#include "storage/model/date.h"
#include "views/description/tone.h"

enum { MOST_COLUMNS = 40, AS_PROBABILITY = -1 };

typedef enum { CELL_EMPTY, CELL_TEXT, CELL_NUMBER } CellKind;

typedef struct {
    CellKind kind;
    size_t text_at; /* in the row's texts */
    double number;
    int decimals; /* for people, or AS_PROBABILITY; files get all there are */
    Tone tone;
    const char *mark; /* a sign after the value, on the screen only */
} Cell;

/* A zeroed Row is ready to be filled. */
typedef struct {
    Cell cells[MOST_COLUMNS];
    int count;
    Buffer texts;
    bool is_heading; /* its first cell names the rows below it */
} Row;

/* Each adds the next cell. NaN and "" give an empty one. */
Cell *row_text(Row *row, const char *text);
Cell *row_printf(Row *row, const char *format, ...) PRINTF_LIKE(2);
Cell *row_number(Row *row, double number, int decimals);
Cell *row_integer(Row *row, double number);
Cell *row_date(Row *row, Day day);
void row_years(Row *row, YearSpan years); /* two cells */
void row_skip(Row *row, int count);
void row_free(Row *row);

/* The cell as people read it. A number is written into `room`. */
const char *cell_display(const Row *row, int column, ShortText *room);
/* A number as programs read it: six decimals where it has them. */
ShortText cell_exact(const Cell *cell);

struct Query;
struct Analysis;

typedef struct Table {
    TextList columns;
    size_t main_columns; /* the rest are details, which only files get */
    size_t row_count;
    Buffer notes; /* a line each: why it is empty, or what the reader should know */

    const struct Query *query;
    struct Analysis *analysis; /* borrowed; NULL for a table of the whole network */
    void (*fill)(const struct Table *table, const void *key, Row *row);
    Buffer keys;
    size_t key_size;
    void *state;
    void (*release)(void *state);
} Table;

/* Names are divided by spaces; a "|" among them starts the details. */
void table_name_columns(Table *table, const char *names);
void table_add_key(Table *table, const void *key, size_t size);
#define TABLE_ADD(table, type, ...) table_add_key(table, &(type){__VA_ARGS__}, sizeof(type))
const void *table_key(const Table *table, size_t row);
/* Replaces the content of `cells`. */
void table_fill(const Table *table, size_t row, Row *cells);
/* -1 if there is none. */
int table_column(const Table *table, const char *name);
void table_note(Table *table, const char *format, ...) PRINTF_LIKE(2);
void table_free(Table *table);

#endif
