#include "encoding.h"

#include <string.h>

#include "openings.h"

bool opens_archive(const uint8_t *bytes, size_t size)
{
    return size >= 4 && (memcmp(bytes, "PK\3\4", 4) == 0 || memcmp(bytes, "PK\5\6", 4) == 0);
}

bool opens_midi(const uint8_t *bytes, size_t size)
{
    return (size >= 4 && memcmp(bytes, "MThd", 4) == 0) ||
           (size >= 12 && memcmp(bytes, "RIFF", 4) == 0 && memcmp(bytes + 8, "RMID", 4) == 0) ||
           (size >= 132 && bytes[0] == 0 && memcmp(bytes + 128, "MThd", 4) == 0);
}

bool opens_packets(const uint8_t *bytes, size_t size)
{
    static const char *const magics[] = {"\xA1\xB2\xC3\xD4", "\xD4\xC3\xB2\xA1", "\xA1\xB2\x3C\x4D",
                                         "\x4D\x3C\xB2\xA1"};

    for (size_t i = 0; size >= 12 && i < COUNT_OF(magics); i++)
        if (memcmp(bytes, magics[i], 4) == 0)
            return true;
    return size >= 12 && memcmp(bytes, "\n\r\r\n", 4) == 0 &&
           (bytes[8] == 0x1A || bytes[11] == 0x1A);
}

static uint32_t unit_at(struct encoding encoding, const uint8_t *bytes)
{
    uint32_t unit = 0;

    for (unsigned i = 0; i < encoding.unit; i++)
        unit = unit << 8 | bytes[encoding.big_endian ? i : encoding.unit - 1 - i];
    return unit;
}

/* Tunes and hex are mostly ASCII, which shows only in the right width and byte order. */
static bool reads_as(struct encoding encoding, const uint8_t *bytes, size_t size)
{
    size_t ascii = 0;

    if (size >= encoding.unit && unit_at(encoding, bytes) == 0xFEFF)
        return true;
    for (size_t at = 0; at + encoding.unit <= size; at += encoding.unit) {
        const uint32_t unit = unit_at(encoding, bytes + at);

        ascii += unit >= '\t' && unit < 0x7F;
    }
    return ascii >= 2 && 2 * ascii > size / encoding.unit;
}

static bool looks_binary(const uint8_t *bytes, size_t size)
{
    const bool opens_oddly = (size > 0 && bytes[0] < '\t') || (size > 1 && bytes[1] < '\t');
    size_t controls = 0;
    size_t zeros = 0;
    bool has_header = false;

    while (size > 0 && bytes[size - 1] == 0)
        size--;
    for (size_t i = 0; i < size; i++) {
        controls += bytes[i] < ' ' && bytes[i] != 0x1B && !is_blank(bytes[i]);
        zeros += bytes[i] == 0;
        has_header |= i >= 2 && bytes[i - 1] == '=' && is_one_of(bytes[i - 2], "dobDOB") &&
                      is_decimal((char)bytes[i]);
    }
    /* Stray control characters do not make a tune binary, but the zeros of a firmware image do. */
    return has_header ? zeros > 2 : opens_oddly || (controls > 2 && controls > size / 20);
}

struct encoding encoding_detect(const uint8_t *bytes, size_t size)
{
    size = size < ENCODING_SAMPLE ? size : ENCODING_SAMPLE;
    if (opens_payload(bytes, size) || opens_archive(bytes, size) || opens_packets(bytes, size) ||
        opens_midi(bytes, size) ||
        (size >= 4 && memcmp(bytes, "RIFF", 4) == 0 && memchr(bytes, 0, size)))
        return (struct encoding){.unit = 1, .binary = true};
    for (unsigned unit = 4; unit > 1; unit /= 2) {
        for (unsigned order = 0; order < 2; order++) {
            const struct encoding wide = {.unit = unit, .big_endian = order == 1};

            if (reads_as(wide, bytes, size))
                return wide;
        }
    }
    return (struct encoding){.unit = 1, .binary = looks_binary(bytes, size)};
}

size_t wide_to_utf8(struct encoding encoding, uint8_t *bytes, size_t *size, bool last, char *text)
{
    size_t written = 0;
    size_t at = 0;

    for (; at + encoding.unit <= *size; at += encoding.unit) {
        uint32_t code = unit_at(encoding, bytes + at);

        if (encoding.unit == 2 && is_high_surrogate(code)) {
            if (at + 4 > *size)
                break;
            if (is_low_surrogate(unit_at(encoding, bytes + at + 2))) {
                at += 2;
                code = join_surrogates(code, unit_at(encoding, bytes + at));
            }
        }
        written += utf8_encode(is_character(code) ? code : REPLACEMENT_CHARACTER, text + written);
    }
    *size -= at;
    memmove(bytes, bytes + at, *size);
    /* A line feed that a byte-minded tool has appended is no character cut in half. */
    if (last && *size > 0 && bytes[0] != '\n')
        written += utf8_encode(REPLACEMENT_CHARACTER, text + written);
    return written;
}

bool is_surely_ascii(struct text text)
{
    uint64_t words[2];
    uint64_t any[2];

    if (text_size(text) < sizeof words)
        return false;
    memcpy(any, text.end - sizeof any, sizeof any);
    for (; text_size(text) > sizeof words; text.start += sizeof words) {
        memcpy(words, text.start, sizeof words);
        any[0] |= words[0];
        any[1] |= words[1];
    }
    return ((any[0] | any[1]) & UINT64_C(0x8080808080808080)) == 0;
}

bool is_utf8(struct text text)
{
    uint32_t code = 0;

    if (is_surely_ascii(text))
        return true;
    for (size_t length = 1; length > 0 && !text_is_empty(text); text.start += length)
        length = utf8_decode(text.start, text_size(text), &code);
    return text_is_empty(text);
}

struct text windows_1252_to_utf8(struct text text, char *converted)
{
    char *end = converted;

    for (const char *at = text.start; at < text.end; at++)
        end += utf8_encode(windows_1252_character((uint8_t)*at), end);
    return (struct text){converted, end};
}

/* Western words have a few accents among plain letters, and few signs. */
bool looks_misread(struct text title)
{
    static const uint16_t usual[] = {0xA1, 0xA3, 0xA9, 0xAB,   0xAE,   0xB0,
                                     0xB4, 0xBB, 0xBF, 0x2026, 0x20AC, 0x2122};
    size_t accents = 0; /* in a row */
    bool plain = false; /* the word has a plain letter */

    while (!text_is_empty(title)) {
        const uint32_t code = text_next(&title);
        const bool accent = code >= 0xC0 && code < 0x180 && code != 0xD7 && code != 0xF7;
        bool odd = code > 0xA0 && !accent && code / 0x10 != 0x201;

        for (size_t i = 0; accents == 0 && i < COUNT_OF(usual); i++)
            odd &= code != usual[i];
        if (odd || (accent && accents == 2) || (code == ' ' && accents == 2 && !plain))
            return true;
        accents = accent ? accents + 1 : 0;
        plain = code != ' ' && (plain || (code >= 'a' && code <= 'z'));
    }
    return accents == 2 && !plain;
}
