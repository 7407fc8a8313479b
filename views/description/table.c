#include "views/description/table.h"

#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static Cell *add_cell(Row *row, Cell cell)
{
    assert(row->count < MOST_COLUMNS);
    row->cells[row->count] = cell;
    return &row->cells[row->count++];
}

static Cell *close_text(Row *row, size_t start)
{
    CellKind kind = row->texts.length > start ? CELL_TEXT : CELL_EMPTY;
    buffer_add_char(&row->texts, '\0');
    return add_cell(row, (Cell){.kind = kind, .text_at = start});
}

Cell *row_text(Row *row, const char *text)
{
    size_t start = row->texts.length;
    buffer_add(&row->texts, text);
    return close_text(row, start);
}

Cell *row_printf(Row *row, const char *format, ...)
{
    size_t start = row->texts.length;
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&row->texts, format, arguments);
    va_end(arguments);
    return close_text(row, start);
}

Cell *row_number(Row *row, double number, int decimals)
{
    return add_cell(row, (Cell){.kind = isfinite(number) ? CELL_NUMBER : CELL_EMPTY,
                                .number = number,
                                .decimals = decimals});
}

Cell *row_integer(Row *row, double number)
{
    return row_number(row, number, 0);
}

Cell *row_date(Row *row, Day day)
{
    return row_text(row, iso_date(day).text);
}

void row_years(Row *row, YearSpan years)
{
    row_integer(row, year_count(years) ? (double)years.from : NAN);
    row_integer(row, year_count(years) ? (double)years.to : NAN);
}

void row_skip(Row *row, int count)
{
    while (count-- > 0)
        add_cell(row, (Cell){.kind = CELL_EMPTY});
}

void row_free(Row *row)
{
    buffer_free(&row->texts);
}

const char *cell_display(const Row *row, int column, ShortText *room)
{
    const Cell *cell = &row->cells[column];
    if (cell->kind != CELL_NUMBER)
        return cell->kind == CELL_TEXT ? row->texts.data + cell->text_at : "";
    if (cell->decimals == AS_PROBABILITY && cell->number < 0.001)
        return "<0.001";
    *room = number_text(cell->number, cell->decimals == AS_PROBABILITY ? 3 : cell->decimals);
    return room->text;
}

ShortText cell_exact(const Cell *cell)
{
    ShortText text = trimmed_number_text(cell->number, 6);
    if (cell->decimals == AS_PROBABILITY && cell->number < 1e-4)
        snprintf(text.text, sizeof text.text, "%.3g", cell->number);
    return text;
}

void table_name_columns(Table *table, const char *names)
{
    TextList words = text_split(names, ' ');
    bool in_details = false;
    FOR_EACH (char *, word, words) {
        if (strcmp(*word, "|") == 0) {
            in_details = true;
            continue;
        }
        PUSH(table->columns, copy_text(*word));
        table->main_columns += !in_details;
    }
    text_list_free(&words);
}

void table_add_key(Table *table, const void *key, size_t size)
{
    table->key_size = size;
    table->row_count++;
    buffer_append(&table->keys, key, size);
}

const void *table_key(const Table *table, size_t row)
{
    return table->keys.data + row * table->key_size;
}

void table_fill(const Table *table, size_t row, Row *cells)
{
    cells->count = 0;
    cells->is_heading = false;
    buffer_clear(&cells->texts);
    table->fill(table, table_key(table, row), cells);
    row_skip(cells, (int)table->columns.count - cells->count);
}

int table_column(const Table *table, const char *name)
{
    for (size_t i = 0; i < table->columns.count; i++) {
        if (strcmp(table->columns.items[i], name) == 0)
            return (int)i;
    }
    return -1;
}

void table_note(Table *table, const char *format, ...)
{
    buffer_separate(&table->notes, "\n");
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&table->notes, format, arguments);
    va_end(arguments);
}

void table_free(Table *table)
{
    if (table->release)
        table->release(table->state);
    free(table->state);
    text_list_free(&table->columns);
    buffer_free(&table->notes);
    buffer_free(&table->keys);
    *table = (Table){0};
}
