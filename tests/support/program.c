#include "tests/support/program.h"

#include <csv.h>
#include <sys/wait.h>

#define FORMATTED(format)                                                                          \
    Buffer line = {0};                                                                             \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    buffer_vprintf(&line, format, arguments);                                                      \
    va_end(arguments);                                                                             \
    keep(line.data)

Outcome shell(const char *format, ...)
{
    FORMATTED(format);
    int status =
        system(text("PATH='%s':$PATH; { %s\n} >.out 2>.err </dev/null", build_folder(), line.data));
    Outcome outcome = {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read_file(".out", NULL),
                       read_file(".err", NULL)};
    if (strstr(outcome.err, "Sanitizer") || strstr(outcome.err, "runtime error"))
        FAIL_TEST("%s\n%s", line.data, outcome.err);
    return outcome;
}

static Outcome expect(int status, const char *arguments)
{
    Outcome outcome = shell("climdesk %s", arguments);
    if (outcome.status != status)
        FAIL_TEST("climdesk %s\nexited with %d, not %d: %.500s%s", arguments, outcome.status,
                  status, outcome.out, outcome.err);
    return outcome;
}

const char *climdesk(const char *format, ...)
{
    FORMATTED(format);
    return expect(0, buffer_text(&line)).out;
}

const char *refused(int status, const char *format, ...)
{
    FORMATTED(format);
    return expect(status, buffer_text(&line)).err;
}

typedef struct {
    LIST(const char *) cells;
    size_t lines;
} Gathered;

static void add_cell(void *bytes, size_t length, void *gathered)
{
    PUSH(((Gathered *)gathered)->cells, length ? keep(strndup(bytes, length)) : "");
}

static void end_line(int terminator, void *gathered)
{
    ((Gathered *)gathered)->lines++;
}

Sheet sheet_of(const char *csv)
{
    Gathered gathered = {.lines = 0};
    struct csv_parser parser;
    csv_init(&parser, CSV_STRICT | CSV_STRICT_FINI);
    assert_int_equal(csv_parse(&parser, csv, strlen(csv), add_cell, end_line, &gathered),
                     strlen(csv));
    csv_fini(&parser, add_cell, end_line, &gathered);
    csv_free(&parser);
    if (!gathered.lines || gathered.cells.count % gathered.lines)
        FAIL_TEST("This is no table: %.500s", csv);
    return (Sheet){gathered.lines - 1, gathered.cells.count / gathered.lines,
                   keep(gathered.cells.items)};
}

Sheet show(const char *format, ...)
{
    FORMATTED(format);
    return sheet_of(climdesk("show %s --format csv", line.data));
}

const char *cell(Sheet sheet, size_t row, const char *column)
{
    for (size_t i = 0; row < sheet.rows && i < sheet.columns; i++) {
        if (strcmp(sheet.cells[i], column) == 0)
            return sheet.cells[(row + 1) * sheet.columns + i];
    }
    FAIL_TEST("There is no row %zu with a column %s among %zu rows", row, column, sheet.rows);
}

double number(Sheet sheet, size_t row, const char *column)
{
    const char *content = cell(sheet, row, column);
    return *content ? strtod(content, NULL) : NAN;
}

const char *columns(Sheet sheet, const char *names)
{
    TextList list = text_split(names, ' ');
    Buffer joined = {0};
    for (size_t row = 0; row < sheet.rows; row++) {
        for (size_t i = 0; i < list.count; i++)
            buffer_printf(&joined, "%s%c", cell(sheet, row, list.items[i]),
                          i + 1 < list.count ? ',' : ';');
    }
    text_list_free(&list);
    return joined.data ? keep(joined.data) : "";
}

void import_series(const char *station, const char *element, const char *first, const char *last,
                   double (*value)(Day), const char *options)
{
    Buffer table = {0};
    buffer_printf(&table, "station,date,%s\n", element);
    for (Day day = on(first), end = on(last); day <= end; day++) {
        double reading = value(day);
        buffer_printf(&table, "%s,%s,%s\n", station, iso_date(day).text,
                      isnan(reading) ? "" : number_text(reading, 1).text);
    }
    write_file("series.csv", keep(table.data));
    climdesk("import series.csv %s", options);
}

double mild(Day day)
{
    return round(125 - 50 * cos(day * 2 * M_PI / 365.2425) + 25 * sin(day * 2.4)) / 10;
}
