/* Growable text or bytes. A zeroed Buffer is empty; the content is always followed by a NUL. */
#ifndef STORAGE_MODEL_BUFFER_H
#define STORAGE_MODEL_BUFFER_H

#include "storage/model/error.h"

#include <stdarg.h>
#include <stddef.h>

typedef struct {
    char *data;
    size_t length, capacity;
} Buffer;

/* Makes room for `extra` bytes and returns where they go. Confirm them with buffer_advance. */
char *buffer_reserve(Buffer *buffer, size_t extra);
void buffer_advance(Buffer *buffer, size_t written);

void buffer_append(Buffer *buffer, const void *bytes, size_t length);
void buffer_add(Buffer *buffer, const char *text);
void buffer_add_char(Buffer *buffer, char character);
void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2);
void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

/* Adds `separator` unless the buffer is empty. */
void buffer_separate(Buffer *buffer, const char *separator);

/* Never NULL. */
const char *buffer_text(const Buffer *buffer);
void buffer_truncate(Buffer *buffer, size_t length);
void buffer_drop_front(Buffer *buffer, size_t length);
void buffer_clear(Buffer *buffer);
void buffer_free(Buffer *buffer);

#endif
