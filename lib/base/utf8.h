/* UTF-8, UTF-16 and classes of characters, compiled into both the library and the commands. */
#ifndef UTF8_H
#define UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    UTF8_MAX = 4,
    FLAT_SIGN = 0x266D,
    SHARP_SIGN = 0x266F,
    REPLACEMENT_CHARACTER = 0xFFFD,
    FIRST_HIGH_SURROGATE = 0xD800,
    FIRST_LOW_SURROGATE = 0xDC00,
    FIRST_ASTRAL = 0x10000,
    LAST_CHARACTER = 0x10FFFF,
};

static inline bool is_high_surrogate(uint32_t unit)
{
    return unit >> 10 == FIRST_HIGH_SURROGATE >> 10;
}

static inline bool is_low_surrogate(uint32_t unit)
{
    return unit >> 10 == FIRST_LOW_SURROGATE >> 10;
}

static inline uint32_t join_surrogates(uint32_t high, uint32_t low)
{
    return FIRST_ASTRAL + ((high & 0x3FF) << 10 | (low & 0x3FF));
}

static inline bool is_character(uint32_t code)
{
    return code <= LAST_CHARACTER && !is_high_surrogate(code) && !is_low_surrogate(code);
}

/* C0 and C1 controls, and the characters that break a line or reverse its direction. */
static inline bool is_control(uint32_t code)
{
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069);
}

/* White space of every width, a byte order mark, and DOS's end-of-file mark. */
static inline bool is_blank(uint32_t code)
{
    if (code < 0x80)
        return code == ' ' || (code >= '\t' && code <= '\r') || code == 0x1A;
    return code == 0x85 || code == 0xA0 || (code >= 0x2000 && code <= 0x200B) || code == 0x2028 ||
           code == 0x2029 || code == 0x202F || code == 0x3000 || code == 0xFEFF;
}

static inline bool utf8_is_continuation(char byte)
{
    return ((uint8_t)byte & 0xC0) == 0x80;
}

/* Returns the length of the character that opens a text of size > 0, or 0 if it is malformed. */
static inline size_t utf8_decode(const char *text, size_t size, uint32_t *code)
{
    static const uint32_t smallest[UTF8_MAX + 1] = {0, 0, 0x80, 0x800, FIRST_ASTRAL};
    const uint8_t first = (uint8_t)text[0];

    *code = first;
    if (first < 0x80)
        return 1;
    const size_t length = first >= 0xF0 ? 4 : first >= 0xE0 ? 3 : 2;
    if (first < 0xC0 || first > 0xF4 || length > size)
        return 0;
    *code &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if (!utf8_is_continuation(text[i]))
            return 0;
        *code = *code << 6 | ((uint8_t)text[i] & 0x3FU);
    }
    return *code >= smallest[length] && is_character(*code) ? length : 0;
}

/* Takes the character at *at; a malformed byte gives the replacement character. */
static inline uint32_t utf8_next(const char *text, size_t size, size_t *at)
{
    uint32_t code = 0;
    const size_t length = utf8_decode(text + *at, size - *at, &code);

    *at += length ? length : 1;
    return length ? code : REPLACEMENT_CHARACTER;
}

/* Writes at most UTF8_MAX bytes, and returns how many. */
static inline size_t utf8_encode(uint32_t code, char *text)
{
    static const uint8_t lead[UTF8_MAX + 1] = {0, 0x00, 0xC0, 0xE0, 0xF0};
    const size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < FIRST_ASTRAL ? 3 : 4;

    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        text[i] = (char)(0x80 | (code & 0x3F));
    text[0] = (char)(lead[length] | code);
    return length;
}

static inline uint32_t windows_1252_character(uint8_t byte)
{
    /* Where it differs from ISO-8859-1; its five gaps stay control characters. */
    static const uint16_t from_0x80[] = {
        0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};

    return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

#endif
