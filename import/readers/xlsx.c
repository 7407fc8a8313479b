/* Workbooks. Each sheet is recognised and read like a text file. */
#include "import/deposit.h"
#include "import/formats.h"
#include "import/walk.h"
#include "import/workbook/workbook.h"

#include <string.h>

static bool load_bytes(Lines *lines, Buffer *bytes, Error *error)
{
    enum { LARGEST = 100 << 20 };
    Buffer part = {0};
    bool ok = true;
    for (int i = 0; ok && (ok = lines->load(lines->context, i, &part, error)) && part.length; i++) {
        buffer_append(bytes, part.data, part.length);
        if (bytes->length > LARGEST)
            ok = FAIL_INPUT(error, "%s is over 100 MB, the limit for a workbook. Save it as CSV.",
                            lines->name);
    }
    buffer_free(&part);
    return ok;
}

/* `passed` receives the name of a sheet that holds something, but no known table. */
static bool read_sheet(Intake *intake, const Workbook *workbook, size_t number, bool insist,
                       TextList *passed, Error *error)
{
    Buffer name = {0};
    buffer_add(&name, workbook->package.name);
    if (workbook->names.count > 1)
        buffer_printf(&name, "[%s]", workbook->names.items[number]);
    Sheet sheet;
    Lines lines = sheet_open(&sheet, workbook, number, name.data), *outer = intake->lines;
    const Format *format = format_recognise(&lines, &intake->options->mapping, insist);
    bool ok = true;
    intake->lines = &lines;
    if (format && format->read)
        ok = intake_read(intake, format, error) &&
             (workbook->names.count == 1 || deposit_portion(intake, error));
    bool is_passed = !(format && format->read) || (!ok && intake->is_not_daily && !insist);
    ok |= is_passed;
    lines_rewind(&lines);
    if (is_passed && lines_next_filled(&lines))
        PUSH(*passed, copy_text(name.data));
    if (lines.error.kind) {
        *error = lines.error;
        ok = false;
    }
    intake->lines = outer;
    lines_close(&lines);
    sheet_close(&sheet);
    buffer_free(&name);
    return ok;
}

static bool read_chosen_sheet(Intake *intake, const Workbook *workbook, const char *chosen,
                              TextList *passed, Error *error)
{
    int position;
    Buffer names = {0};
    size_t found = workbook->names.count;
    if (parse_integer(chosen, &position) && position >= 1 && (size_t)position <= found)
        found = (size_t)position - 1;
    for (size_t i = 0; i < workbook->names.count; i++) {
        found = text_is(workbook->names.items[i], chosen) ? i : found;
        buffer_printf(&names, "%s%s", i ? ", " : "", workbook->names.items[i]);
    }
    bool ok = found < workbook->names.count
                  ? read_sheet(intake, workbook, found, true, passed, error)
                  : FAIL_INPUT(error, "%s has no sheet \"%.60s\". It has: %s.",
                               workbook->package.name, chosen, buffer_text(&names));
    buffer_free(&names);
    return ok;
}

static bool read_sheets(Intake *intake, const Workbook *workbook, TextList *passed, Error *error)
{
    const char *chosen = mapping_value(&intake->options->mapping, MAP_SHEET);
    if (chosen)
        return read_chosen_sheet(intake, workbook, chosen, passed, error);
    for (int insist = 0; insist <= intake->named_directly && !intake->good_rows; insist++) {
        text_list_free(passed);
        for (size_t i = 0; i < workbook->names.count; i++) {
            if (!read_sheet(intake, workbook, i, insist, passed, error))
                return false;
        }
    }
    return true;
}

static bool read_workbook(Intake *intake, Error *error)
{
    Workbook workbook = {.package.name = intake->lines->name};
    TextList passed = {0};
    bool ok = load_bytes(intake->lines, &workbook.package.bytes, error) &&
              workbook_load(&workbook, error) && read_sheets(intake, &workbook, &passed, error);
    intake->holds_no_table = ok && !intake->good_rows && !intake->bad_rows;
    for (size_t i = 0; ok && intake->good_rows && i < passed.count; i++)
        import_report_pass_over(intake->report, passed.items[i],
                                "a sheet without a daily table or a station list");
    text_list_free(&passed);
    workbook_free(&workbook);
    return ok;
}

static bool is_workbook(const Buffer *head)
{
    return package_kind(buffer_text(head), head->length) == PACKAGE_OFFICE;
}

const Format WORKBOOK = {"xlsx", "an Excel workbook, with any of the tables on each sheet",
                         .read = read_workbook, .recognises_bytes = is_workbook};

static bool is_old_workbook(const Buffer *head)
{
    return head->length >= 8 && memcmp(head->data, "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", 8) == 0;
}

const Format OLD_WORKBOOK = {"xls",
                             "an old or password-protected Office file; save it as xlsx or CSV",
                             .recognises_bytes = is_old_workbook};

static bool is_open_document(const Buffer *head)
{
    return package_kind(buffer_text(head), head->length) == PACKAGE_OPEN_DOCUMENT;
}

const Format OTHER_DOCUMENT = {"ods", "an OpenDocument file; save it as xlsx or CSV",
                               .recognises_bytes = is_open_document};
