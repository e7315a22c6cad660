#include "hex.h"

#include <string.h>

#include "utf8.h"

enum {
    BLOCK = 16
};

static inline char digit_of(uint8_t value)
{
    return (char)(value + (value < 10 ? '0' : 'A' - 10));
}

/* With a constant size, compilers do the whole of it at once. */
static inline void format_block(const uint8_t *restrict bytes, size_t size, char *restrict digits)
{
    for (size_t i = 0; i < size; i++) {
        digits[2 * i] = digit_of(bytes[i] >> 4);
        digits[2 * i + 1] = digit_of(bytes[i] & 0xF);
    }
}

void hex_format(const uint8_t *bytes, size_t size, char *digits)
{
    if (size < BLOCK)
        format_block(bytes, size, digits);
    for (size_t at = 0; size >= BLOCK && at < size; at += BLOCK) {
        const size_t start = at < size - BLOCK ? at : size - BLOCK;

        format_block(bytes + start, BLOCK, digits + 2 * start);
    }
}

void put_hex(struct stream *out, const uint8_t *bytes, size_t size)
{
    enum {
        PIECE = 512
    };
    char digits[2 * PIECE];

    for (size_t at = 0; at < size; at += PIECE) {
        const size_t count = size - at < PIECE ? size - at : PIECE;

        hex_format(bytes + at, count, digits);
        put_bytes(out, digits, 2 * count);
    }
}

const char *hex_parse(struct text text, struct digits *digits)
{
    while (!text_is_empty(text)) {
        if (text_size(text) > 1 && (text.start[1] | 0x20) == 'x' &&
            is_one_of((uint8_t)*text.start, "0\\")) {
            text.start += 2;
            continue;
        }

        const char *at = text.start;
        const uint32_t character = text_next(&text);
        const int value = hex_value(character);
        if (value >= 0)
            digits_add(digits, (unsigned)value);
        else if (!is_blank(character) && !is_one_of(character, ",:;-+\"'"))
            return at;
    }
    return NULL;
}
