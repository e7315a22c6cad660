#include "escape.h"

#include "hex.h"

bool take_number(struct text *text, unsigned base, size_t most, uint32_t *number)
{
    const char *start = text->start;
    const char *end = text_first(*text, most).end;

    for (*number = 0; text->start < end && (unsigned)hex_value((uint8_t)*text->start) < base;)
        *number = *number * base + (unsigned)hex_value((uint8_t)*text->start++);
    return text->start > start;
}

static enum escape take_rest(struct text *rest, uint32_t *code)
{
    static const char letters[] = "abtnvfre\\'\"`/?$#";
    static const char meanings[] = "\a\b\t\n\v\f\r\x1B\\'\"`/?$#";

    if (take_number(rest, 8, 3, code))
        return *code <= UINT8_MAX ? ESCAPED_BYTE : NO_ESCAPE;

    const char letter = *rest->start++;
    if (letter == 'x')
        return take_number(rest, 16, 2, code) ? ESCAPED_BYTE : NO_ESCAPE;
    if (letter == 'u' || letter == 'U') {
        const bool braces = text_take(rest, "{");
        const size_t digits = letter == 'u' && !braces ? 4 : 8;
        const char *start = rest->start;

        return take_number(rest, 16, digits, code) &&
                       (braces ? text_take(rest, "}") : rest->start == start + digits)
                   ? ESCAPED_UNIT
                   : NO_ESCAPE;
    }

    const char *known = letter ? strchr(letters, letter) : NULL;
    *code = known ? (uint8_t)meanings[known - letters] : 0;
    return known ? ESCAPED_SIGN : NO_ESCAPE;
}

enum escape take_escape(struct text *text, uint32_t *code)
{
    if (text_size(*text) < 2 || *text->start != '\\')
        return NO_ESCAPE;

    struct text rest = {text->start + 1, text->end};
    const enum escape escape = take_rest(&rest, code);
    if (escape != NO_ESCAPE)
        *text = rest;
    return escape;
}
