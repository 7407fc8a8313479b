#include "import/workbook/workbook.h"

#include "import/text/dates.h"
#include "import/text/words.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_SHEETS = 2000, MOST_STRING_BYTES = 64 << 20 };

typedef struct {
    Workbook *workbook;
    TextList ids; /* of each sheet's relationship */
    bool in_text, in_phonetics;
} Loader;

static void start_in_book(void *context, const char *tag, const char **attributes)
{
    Loader *loader = context;
    Workbook *workbook = loader->workbook;
    if (strcmp(tag, "workbookPr") == 0 &&
        word_is_among(xml_attribute(attributes, "date1904"), "1 true"))
        workbook->serial_epoch = EPOCH_1904;
    if (strcmp(tag, "sheet") == 0 && loader->ids.count < MOST_SHEETS) {
        char name[128], id[64];
        text_copy(name, sizeof name, xml_attribute(attributes, "name"));
        text_copy(id, sizeof id, xml_attribute(attributes, "id"));
        PUSH(workbook->names, copy_text(name));
        PUSH(workbook->paths, copy_text(""));
        PUSH(loader->ids, copy_text(id));
    }
}

static void start_in_relationships(void *context, const char *tag, const char **attributes)
{
    Loader *loader = context;
    for (size_t i = 0; strcmp(tag, "Relationship") == 0 && i < loader->ids.count; i++) {
        const char *target = xml_attribute(attributes, "Target");
        if (strcmp(xml_attribute(attributes, "Id"), loader->ids.items[i]) != 0)
            continue;
        Buffer path = {0};
        buffer_printf(&path, "%s%.200s", *target == '/' ? "" : "xl/", target + (*target == '/'));
        free(loader->workbook->paths.items[i]);
        loader->workbook->paths.items[i] = path.data;
    }
}

static void start_in_strings(void *context, const char *tag, const char **attributes)
{
    (void)attributes;
    Loader *loader = context;
    if (strcmp(tag, "si") == 0) {
        buffer_add_char(&loader->workbook->strings, '\0');
        PUSH(loader->workbook->string_starts, (uint32_t)loader->workbook->strings.length);
    }
    loader->in_phonetics |= strcmp(tag, "rPh") == 0;
    loader->in_text = strcmp(tag, "t") == 0 && !loader->in_phonetics;
}

static void end_in_strings(void *context, const char *tag)
{
    Loader *loader = context;
    loader->in_text = false;
    loader->in_phonetics &= strcmp(tag, "rPh") != 0;
}

static void text_in_strings(void *context, const char *text, int length)
{
    const Loader *loader = context;
    if (loader->in_text)
        buffer_append(&loader->workbook->strings, text, (size_t)length);
}

static bool parse(const Workbook *workbook, const char *path, XmlHandlers handlers, Error *error)
{
    XmlPart part;
    bool ok = xml_open(&part, &workbook->package, path, handlers, error);
    while (ok && !part.ended) {
        ok = xml_step(&part, error);
        if (workbook->strings.length + workbook->string_starts.count * sizeof(uint32_t) >
            MOST_STRING_BYTES)
            ok = FAIL_INPUT(error,
                            "%s holds over 64 MB of text, which is the limit. Save it as CSV.",
                            workbook->package.name);
    }
    xml_close(&part);
    return ok;
}

bool workbook_load(Workbook *workbook, Error *error)
{
    Loader loader = {.workbook = workbook};
    workbook->serial_epoch = EPOCH_1900;
    bool ok =
        parse(workbook, "xl/workbook.xml",
              (XmlHandlers){.start = start_in_book, .context = &loader}, error) &&
        parse(workbook, "xl/_rels/workbook.xml.rels",
              (XmlHandlers){.start = start_in_relationships, .context = &loader}, error) &&
        parse(workbook, "xl/sharedStrings.xml",
              (XmlHandlers){start_in_strings, end_in_strings, text_in_strings, &loader}, error);
    text_list_free(&loader.ids);
    return ok;
}

void workbook_free(Workbook *workbook)
{
    buffer_free(&workbook->package.bytes);
    buffer_free(&workbook->strings);
    free(workbook->string_starts.items);
    text_list_free(&workbook->names);
    text_list_free(&workbook->paths);
}
