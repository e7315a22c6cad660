/* A writer's bytes. Like a bit writer, it counts on past its capacity. */
#ifndef OUTPUT_H
#define OUTPUT_H

#include "report.h"
#include "utf8.h"

struct output {
    char *bytes;
    size_t capacity;
    size_t size;
};

/* Takes a song that has been checked, and options that are there. */
typedef enum nok_status song_writer(const struct nok_song *song, struct output *out,
                                    const struct nok_write_options *options,
                                    const struct nok_listener *listener);

/* The same for a tune that has been checked. */
typedef enum nok_status tune_writer(const struct nok_tune *tune, const struct nok_limits *limits,
                                    struct output *out);

static inline void put(struct output *out, char character)
{
    if (out->size < out->capacity)
        out->bytes[out->size] = character;
    out->size++;
}

static inline void put_text(struct output *out, const char *text)
{
    while (*text)
        put(out, *text++);
}

static inline void put_number(struct output *out, unsigned number)
{
    unsigned place = 1;

    while (place * 10 <= number)
        place *= 10;
    for (; place > 0; place /= 10)
        put(out, (char)('0' + number / place % 10));
}

/* Writes '_' for a control character, and for `forbidden`. Returns false if it had to. */
static inline bool put_title(struct output *out, const char *title, char forbidden)
{
    const size_t size = strlen(title);
    bool whole = true;

    for (size_t at = 0; at < size;) {
        size_t start = at;
        const uint32_t code = utf8_next(title, size, &at);

        if (code == (uint8_t)forbidden || is_control(code)) {
            put(out, '_');
            whole = false;
            start = at;
        }
        while (start < at)
            put(out, title[start++]);
    }
    return whole;
}

#endif
