#include "hex.h"

#include "utf8.h"

void hex_format(const uint8_t *bytes, size_t size, char *digits)
{
    static const char names[] = "0123456789ABCDEF";

    for (size_t i = 0; i < size; i++) {
        const unsigned byte = bytes[i];

        digits[2 * i] = names[byte >> 4];
        digits[2 * i + 1] = names[byte & 0xF];
    }
}

void hex_print(FILE *file, const uint8_t *bytes, size_t size)
{
    enum {
        BLOCK = 512
    };
    char digits[2 * BLOCK];

    for (size_t at = 0; at < size; at += BLOCK) {
        const size_t count = size - at < BLOCK ? size - at : BLOCK;

        hex_format(bytes + at, count, digits);
        fwrite(digits, 2, count, file);
    }
}

const char *hex_parse(struct text text, struct digits *digits)
{
    while (!text_is_empty(text)) {
        if (text_take(&text, "0x") || text_take(&text, "\\x"))
            continue;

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
