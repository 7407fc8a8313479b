#include "import/table/preview.h"

#include "import/table/layout.h"
#include "import/table/reading.h"

#include <stdio.h>
#include <string.h>

static const char *delimiter_name(char delimiter)
{
    static const char DELIMITERS[] = {',', ';', '\t', '|', BY_RULER, '\0'};
    static const char *const NAMES[] = {"commas", "semicolons", "tabs", "bars", "fixed widths"};
    const char *found = strchr(DELIMITERS, delimiter);
    return found ? NAMES[found - DELIMITERS] : "spaces";
}

static void describe_layout(const TextTable *table, Buffer *out)
{
    static const char *const ORDERS[ORDER_COUNT] = {"as written", "day first", "month first",
                                                    "year first"};
    const Lines *lines = table->lines;
    if (!lines->serial_epoch)
        buffer_printf(out, "Text: %s, with cells divided by %s\n",
                      lines->found_encoding ? lines->found_encoding
                      : lines->was_mended   ? "Windows-1252"
                                            : "UTF-8",
                      delimiter_name(table->cells.delimiter));
    if (table->header_line)
        buffer_printf(out, "Header: line %d\n", table->header_line);
    else
        buffer_add(out, "Header: none\n");
    if (layout_has_date(table))
        buffer_printf(out, "Dates: %s\n",
                      table->dates.serial_epoch     ? "spreadsheet serial numbers"
                      : table_has(table, ROLE_DATE) ? ORDERS[table->dates.order]
                                                    : "in several columns");
    const char *station = table->preamble.id ? table->preamble.id : table->preamble.name;
    if (station && !table_has(table, ROLE_STATION))
        buffer_printf(out, "Station above the header: %.80s\n", station);
}

static void sample_value(TextTable *table, int column, PreviewColumn *shown)
{
    CellReading reading;
    Observation observation;
    Error ignored;
    bool rounded = false;
    if (!table_read_cell(table, column, &reading, &ignored) || reading.element == ELEMENT_COUNT ||
        !table_convert(table, &reading, &observation, &rounded, &ignored))
        return;
    snprintf(shown->unit.text, sizeof shown->unit.text, "%.28s%s",
             reading.unit.scale ? reading.unit.label.text : ELEMENTS[reading.element].unit,
             reading.unit.scale ? "" : " (assumed)");
    if (observation.value != VALUE_MISSING)
        shown->read_as = value_text(reading.element, observation.value);
}

/* The example is the first cell with something to show: for values, one that is not missing. */
static void sample_cell(TextTable *table, int column, PreviewColumn *shown)
{
    const Meaning *meaning = &table->columns.items[column].meaning;
    bool is_value = meaning->role == ROLE_READING || meaning->role == ROLE_VALUE;
    if (is_value ? *shown->read_as.text : *shown->sample.text)
        return;
    text_copy(shown->sample.text, 25, cells_at(&table->cells, column));
    WrittenDate date;
    Day day;
    Error ignored;
    if (is_value)
        sample_value(table, column, shown);
    else if ((meaning->role == ROLE_DATE || meaning->role == ROLE_DAY) &&
             table_written_date(table, &date) && date_resolve(&date, &table->dates, &day, &ignored))
        shown->read_as = spoken_date(day);
}

void table_preview(const Intake *intake, TextTable *table)
{
    enum { SAMPLED_ROWS = 2000 };
    Preview *preview = intake->preview;
    if (!preview || preview->columns.count)
        return;
    FOR_EACH (const TextColumn, column, table->columns)
        PUSH(preview->columns, (PreviewColumn){.title = copy_text(column->title),
                                               .role = meaning_name(&column->meaning)});
    table_rewind(table);
    for (int row = 0; row < SAMPLED_ROWS && table_next(table); row++) {
        for (size_t i = 0; i < preview->columns.count; i++)
            sample_cell(table, (int)i, &preview->columns.items[i]);
    }
    describe_layout(table, &preview->layout);
}

void table_report_ignored(const Intake *intake, const TextTable *table)
{
    for (size_t i = 0; i < table->columns.count; i++) {
        const TextColumn *column = &table->columns.items[i];
        bool is_unused = column->meaning.role == ROLE_NONE ||
                         (!table_has(table, ROLE_EVENT) && column->meaning.role == ROLE_NOTE);
        ShortText numbered;
        snprintf(numbered.text, sizeof numbered.text, "column %zu", i + 1);
        if (is_unused && (*column->title || !table->header_line))
            import_report_ignore(intake->report, *column->title ? column->title : numbered.text);
    }
}
