#include "storage/model/buffer.h"

#include "storage/model/memory.h"

#include <stdio.h>
#include <string.h>

char *buffer_reserve(Buffer *buffer, size_t extra)
{
    size_t needed = buffer->length + extra + 1;
    if (!buffer->data || needed > buffer->capacity) {
        buffer->capacity = MAX(needed, buffer->capacity * 2 + 32);
        buffer->data = reallocate(buffer->data, buffer->capacity, 1);
        buffer->data[buffer->length] = '\0';
    }
    return buffer->data + buffer->length;
}

void buffer_advance(Buffer *buffer, size_t written)
{
    buffer->length += written;
    buffer->data[buffer->length] = '\0';
}

void buffer_append(Buffer *buffer, const void *bytes, size_t length)
{
    char *room = buffer_reserve(buffer, length);
    if (length)
        memcpy(room, bytes, length);
    buffer_advance(buffer, length);
}

void buffer_add(Buffer *buffer, const char *text)
{
    buffer_append(buffer, text, strlen(text));
}

void buffer_add_char(Buffer *buffer, char character)
{
    *buffer_reserve(buffer, 1) = character;
    buffer_advance(buffer, 1);
}

void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments)
{
    enum { USUAL_LENGTH = 128 };
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(buffer_reserve(buffer, USUAL_LENGTH), USUAL_LENGTH, format, arguments);
    if (length >= USUAL_LENGTH)
        vsnprintf(buffer_reserve(buffer, (size_t)length), (size_t)length + 1, format, again);
    va_end(again);
    buffer_advance(buffer, (size_t)MAX(length, 0));
}

void buffer_printf(Buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(buffer, format, arguments);
    va_end(arguments);
}

void buffer_separate(Buffer *buffer, const char *separator)
{
    if (buffer->length)
        buffer_add(buffer, separator);
}

const char *buffer_text(const Buffer *buffer)
{
    return buffer->data ? buffer->data : "";
}

void buffer_truncate(Buffer *buffer, size_t length)
{
    if (length < buffer->length) {
        buffer->length = length;
        buffer->data[length] = '\0';
    }
}

void buffer_drop_front(Buffer *buffer, size_t length)
{
    if (!length)
        return;
    memmove(buffer->data, buffer->data + length, buffer->length - length);
    buffer_truncate(buffer, buffer->length - length);
}

void buffer_clear(Buffer *buffer)
{
    buffer_truncate(buffer, 0);
}

void buffer_free(Buffer *buffer)
{
    free(buffer->data);
    *buffer = (Buffer){0};
}
