#include "hex.h"

#include <string.h>

#include "utf8.h"

#define PAIRS(high)                                                                                \
    high "0" high "1" high "2" high "3" high "4" high "5" high "6" high "7" high "8" high "9" high \
         "A" high "B" high "C" high "D" high "E" high "F"

void hex_format(const uint8_t *bytes, size_t size, char *digits)
{
    static const char pairs[] =
        PAIRS("0") PAIRS("1") PAIRS("2") PAIRS("3") PAIRS("4") PAIRS("5") PAIRS("6") PAIRS("7")
            PAIRS("8") PAIRS("9") PAIRS("A") PAIRS("B") PAIRS("C") PAIRS("D") PAIRS("E") PAIRS("F");

    for (size_t i = 0; i < size; i++)
        memcpy(digits + 2 * i, pairs + 2 * (size_t)bytes[i], 2);
}

void put_hex(struct stream *out, const uint8_t *bytes, size_t size)
{
    enum {
        BLOCK = 512
    };
    char digits[2 * BLOCK];

    for (size_t at = 0; at < size; at += BLOCK) {
        const size_t count = size - at < BLOCK ? size - at : BLOCK;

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
