#include "import/report.h"

#include "storage/model/unicode.h"
#include "storage/roster.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_REMARKS = 200 };

void changes_add(Changes *sum, const Changes *more)
{
    sum->series += more->series;
    sum->tally.added += more->tally.added;
    sum->tally.changed += more->tally.changed;
    sum->tally.withdrawn += more->tally.withdrawn;
    sum->reopened += more->reopened;
    sum->reports += more->reports;
    sum->repeated_reports += more->repeated_reports;
    sum->other_hours += more->other_hours;
    sum->elements |= more->elements;
    sum->span = span_union(sum->span, more->span);
}

static void add_remark(TextList *remarks, const char *remark)
{
    text_list_add_once(remarks, remarks->count < MOST_REMARKS ? remark : "and more");
}

void import_report_note(ImportReport *report, const char *format, ...)
{
    Buffer note = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&note, format, arguments);
    va_end(arguments);
    add_remark(&report->notes, buffer_text(&note));
    buffer_free(&note);
}

void import_report_ignore(ImportReport *report, const char *title)
{
    char shortened[120];
    text_copy(shortened, sizeof shortened, title);
    add_remark(&report->ignored, shortened);
}

void import_report_pass_over(ImportReport *report, const char *name, const char *what)
{
    Buffer line = {0};
    buffer_printf(&line, "%s is %s.", name, what);
    PUSH(report->passed_over, line.data);
}

void import_report_headline(const ImportReport *report, Buffer *out)
{
    const Changes *changes = &report->changes;
    if (!report->files_read) {
        buffer_add(out, report->is_dry_run ? "Nothing would be imported" : "Nothing was imported");
        return;
    }
    buffer_printf(out, "%s %s file%s", report->is_dry_run ? "Would import" : "Imported",
                  count_text(report->files_read).text, plural(report->files_read));
    if (changes->series)
        buffer_printf(out, ": %s series, %s value%s added, %s changed, %s withdrawn",
                      count_text(changes->series).text, count_text(changes->tally.added).text,
                      plural(changes->tally.added), count_text(changes->tally.changed).text,
                      count_text(changes->tally.withdrawn).text);
}

static void list_lines(const char *label, const TextList *lines, Buffer *out)
{
    FOR_EACH (char *, line, *lines)
        buffer_printf(out, "%s%s\n", label, *line);
}

static void list_in_line(const char *label, const TextList *items, Buffer *out)
{
    for (size_t i = 0; i < items->count; i++)
        buffer_printf(out, "%s%s%s", i ? ", " : label, items->items[i],
                      i + 1 < items->count ? "" : "\n");
}

static void describe_content(const ImportReport *report, Buffer *out)
{
    enum { MOST_NAMED = 4 };
    size_t count = report->stations.count;
    buffer_printf(out, "%s station%s: ", count_text(count).text, plural(count));
    for (size_t i = 0; i < MIN(count, MOST_NAMED); i++)
        buffer_printf(out, "%s%s", i ? ", " : "", report->stations.items[i]);
    buffer_printf(out, "%s\nElements:", count > MOST_NAMED ? " and more" : "");
    FOR_EACH_ELEMENT (element, report->changes.elements)
        buffer_printf(out, " %s (%s)", ELEMENTS[element].code, ELEMENTS[element].unit);
    buffer_printf(out, "\nDays: %s to %s\n", iso_date(report->changes.span.first).text,
                  iso_date(report->changes.span.last).text);
}

void import_report_describe(const ImportReport *report, Buffer *out)
{
    const Changes *changes = &report->changes;
    import_report_headline(report, out);
    buffer_add(out, ".\n");
    if (report->files_known)
        buffer_printf(out, "%s file%s had been imported already, and changed nothing.\n",
                      count_text(report->files_known).text, plural(report->files_known));
    if (changes->reopened)
        buffer_printf(
            out, "Back in the review queue: %s decided day%s whose value is no longer the same.\n",
            count_text(changes->reopened).text, plural(changes->reopened));
    if (changes->series)
        describe_content(report, out);
    if (changes->reports + changes->repeated_reports + changes->other_hours)
        buffer_printf(
            out,
            "SYNOP reports: %s new, %s repeated, %s not of 00, 06, 12 or 18 UTC and so unused\n",
            count_text(changes->reports).text, count_text(changes->repeated_reports).text,
            count_text(changes->other_hours).text);
    list_in_line("Units assumed: ", &report->assumed_units, out);
    list_in_line("Units converted: ", &report->converted_units, out);
    list_in_line("Columns and elements ignored: ", &report->ignored, out);
    list_lines("Note: ", &report->notes, out);
    list_lines("Passed over: ", &report->passed_over, out);
    list_lines("Skipped: ", &report->skipped_rows, out);
    if (report->skipped_count > report->skipped_rows.count)
        buffer_printf(out, "Skipped: %s more rows.\n",
                      count_text(report->skipped_count - report->skipped_rows.count).text);
}

static void add_padded(Buffer *out, const char *text, int width)
{
    for (; *text && width > 1; width--)
        unicode_append(out, unicode_next(&text));
    buffer_printf(out, "%*s", width, "");
}

static void describe_column(const char *number, const PreviewColumn *column, Buffer *out)
{
    buffer_printf(out, "  %3s  ", number);
    add_padded(out, column->title, 29);
    add_padded(out, column->role, 12);
    add_padded(out, column->unit.text, 19);
    buffer_printf(out, "%s%s%s\n", column->sample.text, *column->read_as.text ? " = " : "",
                  column->read_as.text);
}

void import_report_describe_previews(const ImportReport *report, Buffer *out)
{
    char title[] = "Column";
    FOR_EACH (const Preview, preview, report->previews) {
        buffer_printf(out, "%s\n  Format: %s\n", preview->name, preview->format);
        TextList lines = text_split(buffer_text(&preview->layout), '\n');
        list_lines("  ", &lines, out);
        text_list_free(&lines);
        if (preview->columns.count)
            describe_column("", &(PreviewColumn){title, "Read as", {"Unit"}, {"Example"}, {""}},
                            out);
        for (size_t i = 0; i < preview->columns.count; i++)
            describe_column(count_text(i + 1).text, &preview->columns.items[i], out);
        buffer_add(out, "\n");
    }
}

void import_report_free(ImportReport *report)
{
    TextList *const lists[] = {&report->sources,       &report->stations,        &report->ignored,
                               &report->assumed_units, &report->converted_units, &report->notes,
                               &report->passed_over,   &report->skipped_rows,    &report->failures};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        text_list_free(lists[i]);
    FOR_EACH (Preview, preview, report->previews) {
        FOR_EACH (PreviewColumn, column, preview->columns)
            free(column->title);
        free(preview->columns.items);
        free(preview->name);
        buffer_free(&preview->layout);
    }
    free(report->previews.items);
    *report = (ImportReport){.changes.span = NO_DAYS};
}

static int compare_texts(const void *left, const void *right)
{
    return strcmp(*(char *const *)left, *(char *const *)right);
}

static bool was_imported(const Station *station, const TextList *sources)
{
    FOR_EACH (const SeriesInfo, series, station->series) {
        if (sources->count &&
            bsearch(&series->source, sources->items, sources->count, sizeof(char *), compare_texts))
            return true;
    }
    return false;
}

bool import_report_name_stations(Store *store, ImportReport *report, Error *error)
{
    StationList stations;
    if (!roster_load(store, &stations, error))
        return false;
    SORT(report->sources, compare_texts);
    size_t unplaced = 0;
    FOR_EACH (const Station, station, stations) {
        if (!was_imported(station, &report->sources))
            continue;
        Buffer label = {0};
        buffer_add(&label, station->name);
        if (strcmp(station->name, station->id) != 0)
            buffer_printf(&label, " (%s)", station->id);
        PUSH(report->stations, label.data);
        unplaced += !place_has_position(station->place) || isnan(station->place.height);
    }
    if (unplaced)
        import_report_note(
            report,
            "Position or height is unknown for %zu station%s. Blending and some indices need them: "
            "import a station list, or use `station edit`.",
            unplaced, plural(unplaced));
    station_list_free(&stations);
    return true;
}
