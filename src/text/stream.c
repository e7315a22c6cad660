#include "stream.h"

#include <stdarg.h>
#include <stdio.h>

enum {
    FORMATTED_SIZE = LONGEST_NAME + 2 * MESSAGE_SIZE
};

void stream_flush(struct stream *stream)
{
    if (!stream->drain)
        return;
    if (stream->size > 0 && !stream->failed)
        stream->failed = !stream->drain(stream->context, stream->buffer, stream->size);
    stream->size = 0;
}

void put_in_pieces(struct stream *stream, const char *bytes, size_t size)
{
    while (size > 0 && !stream->failed) {
        const size_t room = stream->capacity - stream->size;
        const size_t piece = size < room ? size : room;

        memcpy(stream->buffer + stream->size, bytes, piece);
        stream->size += piece;
        bytes += piece;
        size -= piece;
        if (size > 0 || stream->eager)
            stream_flush(stream);
        stream->failed |= size > 0 && !stream->drain;
    }
}

void put_format(struct stream *stream, const char *format, ...)
{
    char text[FORMATTED_SIZE];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    put_string(stream, text);
}

void put_safe_line(struct stream *stream, const char *format, ...)
{
    char raw[FORMATTED_SIZE];
    char safe[FORMATTED_SIZE + 1];
    size_t size = 0;
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(raw, sizeof raw, format, arguments);
    va_end(arguments);

    for (size_t at = 0, length = strlen(raw); at < length;) {
        const uint32_t code = utf8_next(raw, length, &at);
        const bool unsafe = is_control(code) || code == REPLACEMENT_CHARACTER;

        size += utf8_encode(code == '\t' ? ' ' : unsafe ? '?' : code, safe + size);
    }
    safe[size++] = '\n';
    put_bytes(stream, safe, size);
}

void stream_release(struct stream *held, struct stream *to)
{
    if (to)
        put_bytes(to, held->buffer, held->size);
    held->size = 0;
    held->failed = false;
}
