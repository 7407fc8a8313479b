/* The XML files inside an xlsx, parsed in a stream from the packed bytes. */
#ifndef IMPORT_WORKBOOK_PACKAGE_H
#define IMPORT_WORKBOOK_PACKAGE_H

#include "storage/model/buffer.h"
#include "storage/model/error.h"

#include <expat.h>

typedef struct {
    const char *name; /* for messages */
    Buffer bytes;
} Package;

/* The handlers get names without their namespace prefix. Any of them may be NULL. */
typedef struct {
    void (*start)(void *context, const char *tag, const char **attributes);
    void (*end)(void *context, const char *tag);
    void (*text)(void *context, const char *text, int length);
    void *context;
} XmlHandlers;

typedef struct {
    const Package *package;
    XmlHandlers handlers;
    struct archive *archive;
    XML_Parser parser;
    size_t unpacked, quiet; /* bytes in all, and since the last tag */
    int depth;
    bool ended;
} XmlPart;

/* A part that does not exist has ended at once. Close it even after a failure. */
bool xml_open(XmlPart *part, const Package *package, const char *path, XmlHandlers handlers,
              Error *error);
/* Parses some more. */
bool xml_step(XmlPart *part, Error *error);
void xml_close(XmlPart *part);
/* By its name without a prefix; "" if there is none. */
const char *xml_attribute(const char **attributes, const char *name);

#endif
