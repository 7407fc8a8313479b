#include "import/workbook/package.h"

#include "import/walk.h"

#include <archive.h>
#include <archive_entry.h>
#include <string.h>

static const char *local_name(const char *name)
{
    const char *colon = strrchr(name, ':');
    return colon ? colon + 1 : name;
}

const char *xml_attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2) {
        if (strcmp(local_name(*attributes), name) == 0)
            return attributes[1];
    }
    return "";
}

static void on_start(void *context, const char *tag, const char **attributes)
{
    XmlPart *part = context;
    part->quiet = 0;
    part->depth++;
    if (part->handlers.start)
        part->handlers.start(part->handlers.context, local_name(tag), attributes);
}

static void on_end(void *context, const char *tag)
{
    XmlPart *part = context;
    part->depth--;
    if (part->handlers.end)
        part->handlers.end(part->handlers.context, local_name(tag));
}

static void on_text(void *context, const char *text, int length)
{
    const XmlPart *part = context;
    if (part->handlers.text)
        part->handlers.text(part->handlers.context, text, length);
}

/* No workbook has one, and its entities could expand without bound. */
static void on_doctype(void *context, const char *name, const char *system, const char *public,
                       int has_subset)
{
    (void)name, (void)system, (void)public, (void)has_subset;
    XML_StopParser(((XmlPart *)context)->parser, XML_FALSE);
}

static bool fail_damaged(const XmlPart *part, const char *cause, Error *error)
{
    return FAIL_INPUT(error, "%s is damaged or cut short (%s). Save it again.", part->package->name,
                      cause ? cause : "it cannot be unpacked");
}

bool xml_open(XmlPart *part, const Package *package, const char *path, XmlHandlers handlers,
              Error *error)
{
    *part = (XmlPart){package, handlers, archive_read_new(), XML_ParserCreate(NULL), .ended = true};
    if (!part->archive || !part->parser)
        out_of_memory();
    XML_SetUserData(part->parser, part);
    XML_SetElementHandler(part->parser, on_start, on_end);
    XML_SetCharacterDataHandler(part->parser, on_text);
    XML_SetStartDoctypeDeclHandler(part->parser, on_doctype);
    archive_read_support_format_zip_seekable(part->archive);
    int status =
        archive_read_open_memory(part->archive, package->bytes.data, package->bytes.length);
    struct archive_entry *entry;
    while (part->ended && status >= ARCHIVE_WARN &&
           (status = archive_read_next_header(part->archive, &entry)) != ARCHIVE_EOF)
        part->ended = status < ARCHIVE_WARN || !archive_entry_pathname(entry) ||
                      !text_is(archive_entry_pathname(entry), path);
    return status >= ARCHIVE_WARN || fail_damaged(part, archive_error_string(part->archive), error);
}

bool xml_step(XmlPart *part, Error *error)
{
    enum { LONGEST_CELL = 1 << 20, DEEPEST = 100 };
    char bytes[1 << 15];
    la_ssize_t got = archive_read_data(part->archive, bytes, sizeof bytes);
    if (got < 0)
        return fail_damaged(part, archive_error_string(part->archive), error);
    part->ended = got == 0;
    part->unpacked += (size_t)got;
    part->quiet += (size_t)got;
    if (!walk_check_unpacked(part->package->name, (int64_t)part->unpacked,
                             (int64_t)part->package->bytes.length, error))
        return false;
    if (part->quiet > LONGEST_CELL || part->depth > DEEPEST)
        return fail_damaged(part, "a cell is over a megabyte long, or nested without end", error);
    return XML_Parse(part->parser, bytes, (int)got, part->ended) == XML_STATUS_OK ||
           fail_damaged(part, XML_ErrorString(XML_GetErrorCode(part->parser)), error);
}

void xml_close(XmlPart *part)
{
    if (part->archive)
        archive_read_free(part->archive);
    if (part->parser)
        XML_ParserFree(part->parser);
    *part = (XmlPart){.ended = true};
}
