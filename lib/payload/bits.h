/* Bit cursors, most significant bit first. A field is 1 to 32 bits wide. */
#ifndef BITS_H
#define BITS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/compiler.h"

/* Spelled out, these two compile to one move and a byte swap. */
static inline uint64_t load_word(const uint8_t *b)
{
    return (uint64_t)b[0] << 56 | (uint64_t)b[1] << 48 | (uint64_t)b[2] << 40 |
           (uint64_t)b[3] << 32 | (uint64_t)b[4] << 24 | (uint64_t)b[5] << 16 |
           (uint64_t)b[6] << 8 | b[7];
}

static inline void store_word(uint8_t *b, uint64_t word)
{
    b[0] = (uint8_t)(word >> 56);
    b[1] = (uint8_t)(word >> 48);
    b[2] = (uint8_t)(word >> 40);
    b[3] = (uint8_t)(word >> 32);
    b[4] = (uint8_t)(word >> 24);
    b[5] = (uint8_t)(word >> 16);
    b[6] = (uint8_t)(word >> 8);
    b[7] = (uint8_t)word;
}

/* The bits from a position to the next octet boundary. */
static inline unsigned bits_to_octet(size_t position)
{
    return (unsigned)(-position % 8);
}

struct bit_reader {
    const uint8_t *bytes;
    size_t size;     /* bytes */
    size_t position; /* bits */
};

static inline size_t bits_left(const struct bit_reader *in)
{
    return in->size * 8 - in->position;
}

/* The next 57 bits or more, at the top of a word. Zeros follow the end of the data. */
static inline uint64_t bits_window(const struct bit_reader *in)
{
    const size_t at = in->position / 8;
    uint64_t word = 0;

    if (at + WORD_BYTES <= in->size)
        word = load_word(in->bytes + at);
    else if (in->size >= WORD_BYTES && at < in->size)
        word = load_word(in->bytes + in->size - WORD_BYTES) << 8 * (at + WORD_BYTES - in->size);
    else
        for (size_t i = at; i < in->size; i++)
            word |= (uint64_t)in->bytes[i] << 8 * (at + WORD_BYTES - 1 - i);
    return word << in->position % 8;
}

static inline uint32_t bits_peek(const struct bit_reader *in, unsigned width)
{
    return (uint32_t)(bits_window(in) >> (WORD_BITS - width));
}

static inline bool bits_rest_is_zero(const struct bit_reader *in)
{
    for (size_t i = in->position / 8 + 1; i < in->size; i++)
        if (in->bytes[i] != 0)
            return false;
    return bits_peek(in, 8) == 0;
}

/* A writer counts on past its capacity, so its position tells the size needed. */
struct bit_writer {
    uint8_t *bytes;
    size_t capacity; /* bytes */
    size_t position; /* bits */
    uint64_t recent; /* the last bits written, the very last lowest */
};

static inline void bits_write(struct bit_writer *out, uint32_t value, unsigned width)
{
    const size_t at = out->position / 8;

    out->recent = out->recent << width | value;
    const uint64_t word = out->recent << (WORD_BITS - width - out->position % 8);
    out->position += width;
    if (at + WORD_BYTES <= out->capacity)
        store_word(out->bytes + at, word);
    else
        for (size_t i = at; i < out->capacity; i++)
            out->bytes[i] = (uint8_t)(word >> 8 * (at + WORD_BYTES - 1 - i));
}

static inline void bits_fill_octet(struct bit_writer *out)
{
    if (out->position % 8 != 0)
        bits_write(out, 0, bits_to_octet(out->position));
}

/* Sets 8 bits that were written as zeros, and that a further 7 or more have followed. */
static inline void bits_patch_octet(struct bit_writer *out, size_t position, unsigned value)
{
    const size_t at = position / 8;

    if (at + 1 < out->capacity) {
        out->bytes[at] |= (uint8_t)(value >> position % 8);
        out->bytes[at + 1] |= (uint8_t)(value << (8 - position % 8));
    }
}

#endif
