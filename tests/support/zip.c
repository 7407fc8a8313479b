#include "tests/support/zip.h"

#include "tests/support/harness.h"

#include <archive.h>
#include <archive_entry.h>

void write_zip(const char *path, const char *const *members)
{
    struct archive *zip = archive_write_new();
    archive_write_set_format_zip(zip);
    assert_int_equal(archive_write_open_filename(zip, path), ARCHIVE_OK);
    for (; *members; members += 2) {
        struct archive_entry *entry = archive_entry_new();
        archive_entry_set_pathname(entry, members[0]);
        archive_entry_set_filetype(entry, AE_IFREG);
        archive_write_header(zip, entry);
        archive_write_data(zip, members[1], strlen(members[1]));
        archive_entry_free(entry);
    }
    archive_write_free(zip);
}

static const char *sheet_xml(const char *rows, Buffer *shared, int *shared_count)
{
    Buffer xml = {0};
    int row = 1, column = 0;
    for (const char *at = rows; *at; at++) {
        int length = (int)strcspn(at, "|\n");
        const char *place = text("%c%d", 'A' + column, row);
        double number;
        if (!column)
            buffer_printf(&xml, "<row r='%d'>", row);
        if (parse_number(text("%.*s", length, at), &number)) {
            buffer_printf(&xml, "<c r='%s'><v>%.17g</v></c>", place, number);
        } else if (length && column % 2) {
            buffer_printf(&xml, "<c r='%s' t='inlineStr'><is><t>%.*s</t></is></c>", place, length,
                          at);
        } else if (length) {
            buffer_printf(&xml, "<c r='%s' t='s'><v>%d</v></c>", place, (*shared_count)++);
            buffer_printf(shared, "<si><r><t>%.*s</t></r><rPh><t>x</t></rPh></si>", length, at);
        }
        at += length;
        column = *at == '|' ? column + 1 : 0;
        row += *at == '\n';
        buffer_add(&xml, *at == '\n' ? "</row>" : "");
    }
    return text("<worksheet><sheetData>%s</sheetData></worksheet>", (char *)keep(xml.data));
}

void write_workbook(const char *path, const char *properties, const char *const *sheets)
{
    const char *members[20] = {"[Content_Types].xml",        "<Types/>", "xl/workbook.xml",     "",
                               "xl/_rels/workbook.xml.rels", "",         "xl/sharedStrings.xml"};
    Buffer book = {0}, links = {0}, shared = {0};
    int shared_count = 0;
    for (int i = 0; sheets[i]; i += 2) {
        buffer_printf(&book, "<sheet name='%s' r:id='r%d'/>", sheets[i], i);
        buffer_printf(&links, "<Relationship Id='r%d' Target='worksheets/%d.xml'/>", i, i);
        members[8 + i] = text("xl/worksheets/%d.xml", i);
        members[9 + i] = sheet_xml(sheets[i + 1], &shared, &shared_count);
    }
    members[3] = text("<workbook><workbookPr %s/><sheets>%s</sheets></workbook>", properties,
                      (char *)keep(book.data));
    members[5] = text("<Relationships>%s</Relationships>", (char *)keep(links.data));
    members[7] = text("<sst>%s</sst>", (char *)keep(shared.data));
    write_zip(path, members);
}
