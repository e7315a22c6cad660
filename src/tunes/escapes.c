/* The escapes of strings and of markup. */
#include <string.h>

#include "compiler.h"
#include "literals.h"
#include "text/encoding.h"
#include "text/escape.h"

/* Escaped bytes are UTF-8 if they can be, and else one of Windows-1252. */
static uint32_t join_bytes(uint32_t first, struct text *text)
{
    char bytes[UTF8_MAX] = {(char)first};
    struct text rest = *text;
    uint32_t code = 0;

    for (size_t size = 1; size < UTF8_MAX && take_escape(&rest, &code) == ESCAPED_BYTE;) {
        bytes[size++] = (char)code;
        if (utf8_decode(bytes, size, &code) == size) {
            *text = rest;
            return code;
        }
    }
    return windows_1252_character((uint8_t)first);
}

static bool take_backslashed(struct text *text, uint32_t *code)
{
    const enum escape escape = take_escape(text, code);
    struct text rest = *text;
    uint32_t low = 0;

    if (escape == ESCAPED_BYTE && *code >= 0x80) {
        *code = join_bytes(*code, text);
    } else if (escape && is_high_surrogate(*code) && take_escape(&rest, &low) &&
               is_low_surrogate(low)) {
        *code = join_surrogates(*code, low);
        *text = rest;
    }
    return escape != NO_ESCAPE;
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

static bool take_entity(struct text *text, uint32_t *code)
{
    const char *end = *text->start == '&' ? text_find(text_first(*text, 10), ';') : NULL;
    struct text name = {text->start + 1, end};

    if (!end || text_is_empty(name))
        return false;
    if (!text_take(&name, "#"))
        *code = character_named(name);
    else if (!take_number(&name, text_take(&name, "x") ? 16 : 10, 7, code) || !text_is_empty(name))
        *code = 0;
    if (*code != 0)
        text->start = end + 1;
    return *code != 0;
}

void unescape(char *start, const char *end, unsigned escapes, char quote, bool is_name)
{
    struct text text = {start, end};
    char *out = start;

    if (!is_name && !text_has_any(text, "\\&"))
        return;
    while (!text_is_empty(text)) {
        uint32_t code = 0;

        if ((escapes & BACKSLASHES && take_backslashed(&text, &code)) ||
            (escapes & ENTITIES && take_entity(&text, &code))) {
            char bytes[UTF8_MAX];
            const size_t size = utf8_encode(is_character(code) ? code : 1, bytes);

            memcpy(out, bytes, size); /* no escape is shorter than its character */
            out += size;
            while (!is_name && out < text.start)
                *out++ = ERASED;
        } else if (is_name &&
                   (*text.start == ERASED || (quote && text_size(text) > 1 &&
                                              *text.start == quote && text.start[1] == quote))) {
            if (*text.start++ == quote)
                *out++ = *text.start++;
        } else {
            *out++ = *text.start++;
        }
    }
    memmove(start + (end - out), start, (size_t)(out - start));
    memset(start, ERASED, (size_t)(end - out));
}
