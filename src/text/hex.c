#include "hex.h"

#include <string.h>

#include "base/utf8.h"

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

void digits_add_hex(struct digits *digits, struct text hex)
{
    if (digits->count % 2 != 0 && !text_is_empty(hex))
        digits_add(digits, hex_digit(*hex.start++));

    const size_t size = text_size(hex) / 2;
    uint8_t *bytes = digits->bytes + digits->count / 2;
    for (size_t i = 0; i < size; i++)
        bytes[i] = (uint8_t)(hex_digit(hex.start[2 * i]) << 4 | hex_digit(hex.start[2 * i + 1]));
    digits->count += 2 * size;
    if (text_size(hex) % 2 != 0)
        digits_add(digits, hex_digit(hex.end[-1]));
}

const char *hex_parse(struct text text, struct digits *digits)
{
    while (!text_is_empty(text)) {
        const char *at = text.start;

        if (text_take(&text, "0x") || text_take(&text, "\\x"))
            continue;
        text.start = text_span(text, HEX);
        /* The 0 of a prefix that follows at once is no digit. */
        text.start -= text.start > at && text.start[-1] == '0' && text_starts_with(text, "x");
        if (text.start > at) {
            digits_add_hex(digits, (struct text){at, text.start});
            continue;
        }

        const uint32_t character = text_next(&text);
        if (!is_blank(character) && !is_one_of(character, ",:;-+\"'"))
            return at;
    }
    return NULL;
}
