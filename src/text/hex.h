/* Hexadecimal digits. */
#ifndef HEX_H
#define HEX_H

#include "stream.h"

/* Returns 0 to 15, or -1. */
static inline int hex_value(uint32_t character)
{
    const uint32_t lower = character | 0x20;

    if (character >= '0' && character <= '9')
        return (int)(character - '0');
    return lower >= 'a' && lower <= 'f' ? (int)(lower - 'a') + 10 : -1;
}

/* Writes 2 * size upper-case digits, and no NUL. */
void hex_format(const uint8_t *bytes, size_t size, char *digits);
void put_hex(struct stream *out, const uint8_t *bytes, size_t size);

/* Bytes read from text. Wrapped hex may break inside a byte, so they are counted in digits. */
struct digits {
    uint8_t *bytes;
    size_t count;
};

static inline void digits_add(struct digits *digits, unsigned value)
{
    uint8_t *byte = &digits->bytes[digits->count / 2];

    *byte = (uint8_t)(digits->count++ % 2 == 0 ? value << 4 : *byte | value);
}

/* The count has to be even. */
static inline void digits_add_byte(struct digits *digits, uint8_t byte)
{
    digits->bytes[digits->count / 2] = byte;
    digits->count += 2;
}

/* The value of a character that is known to be a hex digit. */
static inline unsigned hex_digit(char character)
{
    return ((unsigned)character & 0xF) + 9 * ((unsigned)character >> 6);
}

/* Adds a text that is all hex digits. The bytes may be where the text is. */
void digits_add_hex(struct digits *digits, struct text hex);

/*
 * Adds the text's digits, passing over spaces, punctuation between bytes, 0x and \x. There must be
 * room for as many digits as the text has bytes. Returns the first stray character, or NULL.
 */
const char *hex_parse(struct text text, struct digits *digits);

#endif
