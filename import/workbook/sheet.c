/* A sheet's cells as text. Numbers keep their stored form, so a date is a serial number. */
#include "import/text/delimited.h"
#include "import/workbook/workbook.h"

#include <string.h>

enum { MOST_ROWS = 1 << 20, PART_BYTES = 1 << 18, LONGEST_CELL = 1000 };

static void start_row(Sheet *sheet, const char *reference)
{
    int row;
    if (!parse_integer(reference, &row) || row <= sheet->row || row > MOST_ROWS)
        row = sheet->row + 1;
    for (; sheet->row + 1 < row; sheet->row++)
        buffer_add_char(sheet->out, '\n');
    sheet->row = row;
    sheet->column = sheet->written = 0;
}

static void start_cell(Sheet *sheet, const char **attributes)
{
    int column = 0;
    for (const char *at = xml_attribute(attributes, "r");
         *at >= 'A' && *at <= 'Z' && column <= MOST_CELLS; at++)
        column = column * 26 + (*at - 'A' + 1);
    sheet->column = MIN(MAX(column, sheet->column + 1), MOST_CELLS + 1);
    const char *type = xml_attribute(attributes, "t");
    sheet->is_shared = strcmp(type, "s") == 0;
    sheet->is_boolean = strcmp(type, "b") == 0;
    sheet->has_value = sheet->has_formula = false;
    buffer_clear(&sheet->cell);
}

static void on_start(void *context, const char *tag, const char **attributes)
{
    Sheet *sheet = context;
    if (strcmp(tag, "c") == 0)
        start_cell(sheet, attributes);
    else if (strcmp(tag, "row") == 0)
        start_row(sheet, xml_attribute(attributes, "r"));
    sheet->has_formula |= strcmp(tag, "f") == 0;
    sheet->in_phonetics |= strcmp(tag, "rPh") == 0;
    sheet->in_value = (strcmp(tag, "v") == 0 || strcmp(tag, "t") == 0) && !sheet->in_phonetics;
    sheet->has_value |= sheet->in_value;
}

static void on_text(void *context, const char *text, int length)
{
    Sheet *sheet = context;
    if (sheet->in_value && sheet->cell.length < LONGEST_CELL)
        buffer_append(&sheet->cell, text, (size_t)length);
}

static const char *cell_text(const Sheet *sheet)
{
    const Workbook *workbook = sheet->workbook;
    const char *stored = buffer_text(&sheet->cell);
    int number;
    if (sheet->has_formula && !sheet->has_value)
        return "#formula that was never calculated";
    if (sheet->is_boolean)
        return *stored == '1' ? "TRUE" : "FALSE";
    if (!sheet->is_shared || !*stored)
        return stored;
    bool is_known = parse_integer(stored, &number) && number >= 0 &&
                    (size_t)number < workbook->string_starts.count;
    return is_known ? workbook->strings.data + workbook->string_starts.items[number] : "#lost text";
}

static void end_cell(Sheet *sheet)
{
    char text[LONGEST_CELL];
    text_copy(text, sizeof text, cell_text(sheet));
    if (!*text)
        return;
    for (char *at = text; (at = strpbrk(at, "\t\r\n\"")); at++)
        *at = *at == '"' ? '\'' : ' ';
    for (; sheet->written + 1 < sheet->column; sheet->written++)
        buffer_add_char(sheet->out, '\t');
    buffer_add(sheet->out, text);
}

static void on_end(void *context, const char *tag)
{
    Sheet *sheet = context;
    sheet->in_value = false;
    sheet->in_phonetics &= strcmp(tag, "rPh") != 0;
    if (strcmp(tag, "c") == 0)
        end_cell(sheet);
    else if (strcmp(tag, "row") == 0)
        buffer_add_char(sheet->out, '\n');
}

static bool load_part(void *context, int part, Buffer *bytes, Error *error)
{
    Sheet *sheet = context;
    buffer_clear(bytes);
    sheet->out = bytes;
    if (part == 0) {
        xml_close(&sheet->part);
        sheet->row = sheet->column = sheet->written = 0;
        if (!xml_open(&sheet->part, &sheet->workbook->package, sheet->path,
                      (XmlHandlers){on_start, on_end, on_text, sheet}, error))
            return false;
    }
    while (!sheet->part.ended && bytes->length < PART_BYTES) {
        if (!xml_step(&sheet->part, error))
            return false;
    }
    return true;
}

Lines sheet_open(Sheet *sheet, const Workbook *workbook, size_t number, const char *name)
{
    *sheet = (Sheet){.workbook = workbook, .path = workbook->paths.items[number]};
    Lines lines = lines_open(name, load_part, sheet);
    lines.serial_epoch = workbook->serial_epoch;
    return lines;
}

void sheet_close(Sheet *sheet)
{
    xml_close(&sheet->part);
    buffer_free(&sheet->cell);
}
