/* Bytes among printable characters: a URL's %02J%3A, and a string's \x02J:. */
#include "spellings.h"
#include "text/escape.h"

/* Kannel leaves an apostrophe and brackets as they are. */
static const char *end_of_value(struct text rest)
{
    const char *at = rest.start;

    while ((at = text_span((struct text){at, rest.end}, ALPHANUMERIC)) < rest.end &&
           (*at == '%' || !is_one_of((uint8_t)*at, "&;? \t\"<>`\\")))
        at++;
    while (at > rest.start && is_one_of((uint8_t)at[-1], "]},|"))
        at--;
    return at;
}

/* It starts after an equals sign, or at the first escape of a word. */
bool spell_percents(struct speller *speller, const char *at, struct piece *piece)
{
    enum {
        LATEST_ESCAPE = 256
    };
    const struct text text = speller->text;
    struct text value = {at + (*at == '='), text.end};

    if (!speller->has_percent || (*at == '%' && !opens_percent_escape((struct text){at, text.end})))
        return false;
    while (*at == '%' && value.start > text.start && is_alphanumeric(value.start[-1]))
        value.start--;
    if (*at == '=' &&
        !text_find((struct text){value.start, end_of_value(text_first(value, LATEST_ESCAPE))}, '%'))
        return false;
    value.end = end_of_value(value);

    piece->spelling = IN_PERCENTS;
    piece->span = value;
    piece->closed = true;
    for (at = value.start; at < value.end && !piece->complaint; at++) {
        if (opens_percent_escape((struct text){at, value.end})) {
            digits_add_byte(&piece->digits, (uint8_t)(hex_digit(at[1]) << 4 | hex_digit(at[2])));
            at += 2;
        } else if (*at != '%') {
            digits_add_byte(&piece->digits, *at == '+' ? ' ' : (uint8_t)*at);
        } else {
            piece->stray = (struct text){at, at};
            piece->complaint = "expected two hex digits after the %";
        }
    }
    return true;
}

bool spell_bytes(struct speller *speller, const char *at, struct piece *piece)
{
    piece->spelling = IN_BACKSLASHES;
    piece->span = (struct text){at, speller->text.end};
    for (size_t next = 0; next < text_size(piece->span);)
        digits_add_byte(&piece->digits, (uint8_t)utf8_next(at, text_size(piece->span), &next));
    return true;
}
