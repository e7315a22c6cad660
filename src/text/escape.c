#include "escape.h"

#include "encoding.h"
#include "hex.h"

bool take_number(struct text *text, unsigned base, size_t most, uint32_t *number)
{
    const char *start = text->start;
    const char *end = text_first(*text, most).end;

    for (*number = 0; text->start < end && (unsigned)hex_value((uint8_t)*text->start) < base;)
        *number = *number * base + (unsigned)hex_value((uint8_t)*text->start++);
    return text->start > start;
}

/* As in \u00E9, \U0001F514, \u{E9} and Perl's \x{E9}. */
static bool take_hex_digits(struct text *rest, size_t digits, uint32_t *code)
{
    const char *start = rest->start;

    if (text_take(rest, "{"))
        return take_number(rest, 16, 8, code) && text_take(rest, "}");
    return take_number(rest, 16, digits, code) && (digits == 2 || rest->start == start + digits);
}

/* The list has each letter before what it stands for. */
static bool look_up(char letter, const char *pairs, uint32_t *code)
{
    while (pairs && *pairs && *pairs != letter)
        pairs += 2;
    *code = pairs && *pairs ? (uint8_t)pairs[1] : (uint8_t)letter;
    return pairs && *pairs;
}

static enum escape take_rest(const struct language *language, struct text *rest, uint32_t *code)
{
    const unsigned features = language ? language->features : 0;

    if (take_number(rest, features & DECIMAL_ESCAPES ? 10 : 8, features & NO_OCTAL ? 1 : 3, code))
        return *code <= UINT8_MAX ? ESCAPED_BYTE : NO_ESCAPE;

    const char letter = *rest->start++;
    if (is_one_of((uint8_t)letter, "xuU"))
        return !take_hex_digits(rest,
                                letter == 'x'   ? 2
                                : letter == 'u' ? 4
                                                : 8,
                                code)
                   ? NO_ESCAPE
               : letter == 'x' && *code <= UINT8_MAX ? ESCAPED_BYTE
                                                     : ESCAPED_UNIT;
    return (language && look_up(letter, language->escapes, code)) ||
                   look_up(letter, "a\ab\bt\tn\nv\vf\fr\re\x1B", code) ||
                   is_one_of(*code, "\\'\"`/?$#|@ ") ||
                   (features & ESCAPES_ANY_SIGN && *code > ' ' && *code <= '~' &&
                    !is_alphanumeric(letter))
               ? ESCAPED_SIGN
               : NO_ESCAPE;
}

bool is_plain_hex(struct text word)
{
    return text_size(word) >= 12 && text_take(&word, "\\x") && text_span(word, HEX) == word.end;
}

enum escape take_escape(const struct language *language, struct text *text, uint32_t *code)
{
    if (text_size(*text) < 2 || *text->start != '\\')
        return NO_ESCAPE;

    struct text rest = {text->start + 1, text->end};
    const enum escape escape = take_rest(language, &rest, code);
    if (escape != NO_ESCAPE)
        *text = rest;
    return escape;
}

/* Escaped bytes are UTF-8 if they can be, and else one of Windows-1252. */
static uint32_t join_bytes(const struct language *language, uint32_t first, struct text *text,
                           enum escape (*take)(const struct language *, struct text *, uint32_t *))
{
    char bytes[UTF8_MAX] = {(char)first};
    struct text rest = *text;
    uint32_t code = 0;

    for (size_t size = 1; size < UTF8_MAX && take(language, &rest, &code) == ESCAPED_BYTE;) {
        bytes[size++] = (char)code;
        if (utf8_decode(bytes, size, &code) == size) {
            *text = rest;
            return code;
        }
    }
    return windows_1252_character((uint8_t)first);
}

bool take_escaped_character(const struct language *language, struct text *text, uint32_t *code)
{
    const enum escape escape = take_escape(language, text, code);
    struct text rest = *text;
    uint32_t low = 0;

    if (escape == ESCAPED_BYTE && *code >= 0x80) {
        *code = join_bytes(language, *code, text, take_escape);
    } else if (escape && is_high_surrogate(*code) && take_escape(language, &rest, &low) &&
               is_low_surrogate(low)) {
        *code = join_surrogates(*code, low);
        *text = rest;
    } else if (escape && *code == 0) {
        *code = '\n'; /* C's text ends there */
    }
    return escape != NO_ESCAPE;
}

static enum escape take_percent(const struct language *language, struct text *text, uint32_t *code)
{
    (void)language;
    if (!opens_percent_escape(*text))
        return NO_ESCAPE;
    text->start++;
    take_number(text, 16, 2, code);
    return ESCAPED_BYTE;
}

bool take_percent_character(struct text *text, uint32_t *code)
{
    *code = ' ';
    if (!text_take(text, "+") && !take_percent(NULL, text, code))
        return false;
    *code = *code >= 0x80 ? join_bytes(NULL, *code, text, take_percent) : *code;
    return true;
}

/* HTML's names for a few signs, each after its character, and for the letters from U+00E0. */
static uint32_t character_named(struct text name)
{
    static const char *const signs[] = {"&amp",   "<lt",    ">gt",    "\"quot", "'apos",    " nbsp",
                                        "'rsquo", "'lsquo", "-ndash", "-mdash", "\xDFszlig"};
    static const char letters[] =
        "agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute "
        "icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc "
        "uuml yacute thorn yuml";
    uint32_t code = *name.start < 'a' ? 0xC0 : 0xE0;

    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (text_equals(name, signs[i] + 1))
            return (uint8_t)signs[i][0];
    for (struct text rest = text_of(letters); !text_is_empty(rest); code++) {
        const struct text known = text_take_until(&rest, " ");

        if (text_size(known) == text_size(name) && (*name.start | 0x20) == *known.start &&
            memcmp(name.start + 1, known.start + 1, text_size(name) - 1) == 0)
            return code;
    }
    return 0;
}

bool take_entity(struct text *text, uint32_t *code)
{
    const char *end = *text->start == '&' ? text_find(text_first(*text, 10), ';') : NULL;
    struct text name = {text->start + 1, end};

    if (!end || text_is_empty(name))
        return false;
    if (!text_take(&name, "#"))
        *code = character_named(name);
    else if (!take_number(&name, text_take(&name, "x") ? 16 : 10, 7, code) || !text_is_empty(name))
        *code = 0;
    if (*code >= 0x80 && *code <= 0x9F) /* browsers take &#146; for Windows-1252 */
        *code = windows_1252_character((uint8_t)*code);
    if (*code != 0)
        text->start = end + 1;
    return *code != 0;
}
