#include "import/import.h"

void import_report_note(ImportReport *report, const char *format, ...)
{
    Buffer note = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&note, format, arguments);
    va_end(arguments);
    text_list_add_once(&report->notes, buffer_text(&note));
    buffer_free(&note);
}

void import_report_headline(const ImportReport *report, Buffer *out)
{
    if (!report->files_read) {
        buffer_add(out, "Nothing was imported");
        return;
    }
    buffer_printf(out, "Imported %s file%s", count_text(report->files_read).text,
                  plural(report->files_read));
    if (report->series)
        buffer_printf(out, ": %s series, %s value%s added, %s changed, %s withdrawn",
                      count_text(report->series).text, count_text(report->added).text,
                      plural(report->added), count_text(report->changed).text,
                      count_text(report->withdrawn).text);
}

static void list_lines(const char *label, const TextList *lines, Buffer *out)
{
    FOR_EACH (char *, line, *lines)
        buffer_printf(out, "%s%s\n", label, *line);
}

static void describe_content(const ImportReport *report, Buffer *out)
{
    enum { MOST_NAMED = 4 };
    size_t count = report->stations.count;
    buffer_printf(out, "%s station%s: ", count_text(count).text, plural(count));
    for (size_t i = 0; i < MIN(count, MOST_NAMED); i++)
        buffer_printf(out, "%s%s", i ? ", " : "", report->stations.items[i]);
    buffer_printf(out, "%s\nElements:", count > MOST_NAMED ? " and more" : "");
    FOR_EACH_ELEMENT (element, report->elements)
        buffer_printf(out, " %s (%s)", ELEMENTS[element].code, ELEMENTS[element].unit);
    buffer_printf(out, "\nDays: %s to %s\n", iso_date(report->span.first).text,
                  iso_date(report->span.last).text);
}

void import_report_describe(const ImportReport *report, Buffer *out)
{
    import_report_headline(report, out);
    buffer_add(out, ".\n");
    if (report->files_known)
        buffer_printf(out, "%s file%s had been imported already, and changed nothing.\n",
                      count_text(report->files_known).text, plural(report->files_known));
    if (report->series)
        describe_content(report, out);
    for (size_t i = 0; i < report->ignored.count; i++)
        buffer_printf(out, "%s%s%s",
                      i ? ", " : "Columns and elements ignored: ", report->ignored.items[i],
                      i + 1 < report->ignored.count ? "" : "\n");
    list_lines("Note: ", &report->notes, out);
    list_lines("Passed over: ", &report->passed_over, out);
    list_lines("Skipped: ", &report->skipped_rows, out);
}

void import_report_free(ImportReport *report)
{
    text_list_free(&report->sources);
    text_list_free(&report->stations);
    text_list_free(&report->ignored);
    text_list_free(&report->notes);
    text_list_free(&report->passed_over);
    text_list_free(&report->skipped_rows);
    text_list_free(&report->failures);
}
