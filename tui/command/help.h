/* Help, made from the tables of commands, options, views, formats, settings, formulas and keys. */
#ifndef TUI_COMMAND_HELP_H
#define TUI_COMMAND_HELP_H

#include "storage/model/buffer.h"

/* Terms with their descriptions, as plain text or for the manual page. */
typedef struct {
    Buffer text;
    int columns;
    bool as_roff;
} Glossary;

void glossary_add(Glossary *glossary, const char *term, const char *format, ...) PRINTF_LIKE(3);

typedef struct {
    const char *name;
    void (*list)(Glossary *glossary);
} Topic;

/* Ends with a NULL name. */
extern const Topic TOPICS[];

#endif
