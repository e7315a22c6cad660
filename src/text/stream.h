/* Bytes on their way out. Whoever owns the buffer decides where they go when it is drained. */
#ifndef STREAM_H
#define STREAM_H

#include <string.h>

#include "base/compiler.h"
#include "text.h"

enum {
    MESSAGE_SIZE = 512,
    LONGEST_NAME = 1024, /* of an input, as far as it is shown */
};

struct stream {
    char *buffer;
    size_t capacity;
    size_t size;
    /* Empties the buffer, and returns false if it cannot. If it is NULL, a full buffer fails. */
    bool (*drain)(void *context, const char *bytes, size_t size);
    void *context;
    bool eager;  /* someone is watching: drain at once */
    bool failed; /* what comes from then on is lost */
};

void stream_flush(struct stream *stream);

/* put_bytes() for any size. */
void put_in_pieces(struct stream *stream, const char *bytes, size_t size);

static inline void put_bytes(struct stream *stream, const void *bytes, size_t size)
{
    if (size > stream->capacity - stream->size || stream->eager) {
        put_in_pieces(stream, bytes, size);
    } else {
        memcpy(stream->buffer + stream->size, bytes, size);
        stream->size += size;
    }
}

static inline void put_byte(struct stream *stream, unsigned byte)
{
    put_bytes(stream, &(uint8_t){(uint8_t)byte}, 1);
}

static inline void put_string(struct stream *stream, const char *string)
{
    put_bytes(stream, string, strlen(string));
}

/* Both are for short text: they cut it after a name and two messages. */
void put_format(struct stream *stream, const char *format, ...) PRINTF_LIKE(2);
/* A line in which nothing from the input can act on a terminal. */
void put_safe_line(struct stream *stream, const char *format, ...) PRINTF_LIKE(2);

/* Moves what waits in a stream without a drain to another one, or with NULL drops it. */
void stream_release(struct stream *held, struct stream *to);

#endif
