/* What the libFuzzer targets share. run.sh builds and runs them. */
#ifndef FUZZ_H
#define FUZZ_H

#include <stdlib.h>
#include <string.h>

#include "../player.h"
#include "convert/convert.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool condition)
{
    if (!condition)
        abort();
}

static inline bool same_notes(const struct nok_song *a, const struct nok_song *b)
{
    return a->count == b->count && a->loop == b->loop &&
           memcmp(a->notes, b->notes, a->count * sizeof *a->notes) == 0;
}

/* Returns the size, or 0 if the song is over a limit of the format. */
static inline size_t require_round_trip(const struct nok_song *song,
                                        const struct nok_encode_options *options)
{
    static uint8_t payload[LONGEST_PAYLOAD];
    size_t size = 0;
    const enum nok_status status = nok_encode(song, payload, sizeof payload, &size, options, NULL);

    require(status == NOK_ERROR_LIMIT || (status == NOK_OK && plays_as(payload, size, song)));
    return size;
}

static inline bool discard(void *context, const char *bytes, size_t size)
{
    (void)context;
    return bytes && size > 0;
}

/* Where the buffers are tiny, the text between the first two tildes comes up to 4,000 times. */
static inline struct text stretched(const uint8_t *data, size_t size)
{
    static char longer[10 * TEXT_LIMIT];
    const struct text text = {(const char *)data, (const char *)data + size};
    struct text rest = text;

    if (BUFFER_SHRINKAGE == 0)
        return text;

    const struct text head = text_take_until(&rest, "~");
    const struct text piece = text_take_until(&rest, "~");
    struct stream out = {.buffer = longer, .capacity = sizeof longer};

    put_in_pieces(&out, head.start, text_size(head));
    for (size_t count = text_is_empty(piece) ? 0 : size * 613 % 4000; count > 0; count--)
        if (out.size + 2 * size < sizeof longer)
            put_in_pieces(&out, piece.start, text_size(piece));
    put_in_pieces(&out, rest.start, text_size(rest));
    return (struct text){longer, longer + out.size};
}

/* Runs a command on the data, with two options, and throws away all that it prints. */
static inline void run_silently(enum command command, const char *first, const char *second,
                                const uint8_t *data, size_t size)
{
    static struct options options;
    static struct run run;
    static struct input input;
    char buffer[256];
    char *words[] = {(char *)first, (char *)second};
    struct stream out = {buffer, sizeof buffer, .drain = discard};

    require(options_parse(&options, command, words, COUNT_OF(words)));
    run_start(&run, &options, &out, &out);
    input_open_memory(&input, "fuzz", stretched(data, size));
    convert_sole_input(&run, command, &input);
    run_finish(&run);
}

#endif
