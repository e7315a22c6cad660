/* A cursor over the text of a tune that sees neither white space nor letter case. */
#ifndef SCANNER_H
#define SCANNER_H

#include "report.h"
#include "utf8.h"

enum {
    END_OF_TEXT = -1,
    NUMBER_LIMIT = 1000000, /* any larger number reads as this one */
    QUOTE_CHARACTERS = 20,
};

struct scanner {
    const char *text;
    size_t at;    /* the current character */
    size_t next;  /* the byte after it */
    size_t taken; /* the byte after the character before it */
    size_t end;
    int32_t character; /* in lower case, '#' for any sharp, or END_OF_TEXT */
};

/* A short, printable copy of some text, without its white space. */
struct quote {
    char text[(size_t)QUOTE_CHARACTERS * UTF8_MAX + sizeof "..."];
};

struct quote nok__quote(const char *text, struct span span);

static inline bool is_digit(int32_t character)
{
    return character >= '0' && character <= '9';
}

static inline bool is_letter(int32_t character)
{
    return character >= 'a' && character <= 'z';
}

/* scan_advance() for any character. */
void nok__scan_any(struct scanner *in);

static inline void scan_advance(struct scanner *in)
{
    const uint8_t byte = in->next < in->end ? (uint8_t)in->text[in->next] : 0;

    in->taken = in->at = in->next;
    if ((byte > ' ' && byte < 'A') || is_letter(byte)) {
        in->character = byte;
        in->next++;
    } else if (in->next == in->end) {
        in->character = END_OF_TEXT;
    } else {
        nok__scan_any(in);
    }
}

static inline struct scanner scan_open(const char *text, struct span span)
{
    struct scanner in = {.text = text, .next = span.start, .end = span.end};

    scan_advance(&in);
    return in;
}

static inline bool scan_take(struct scanner *in, int32_t character)
{
    if (in->character != character)
        return false;
    scan_advance(in);
    return true;
}

/* Leaves *number alone unless a digit comes next. */
static inline bool scan_number(struct scanner *in, uint32_t *number)
{
    if (!is_digit(in->character))
        return false;
    for (*number = 0; is_digit(in->character); scan_advance(in)) {
        *number = *number * 10 + (uint32_t)(in->character - '0');
        if (*number > NUMBER_LIMIT)
            *number = NUMBER_LIMIT;
    }
    return true;
}

static inline bool scan_at_separator(const struct scanner *in)
{
    return in->character == ',' || in->character == ';' || in->character == END_OF_TEXT;
}

/* Moves on to the next separator, and returns the item that began at `start`. */
static inline struct span scan_rest_of_item(struct scanner *in, size_t start)
{
    while (!scan_at_separator(in))
        scan_advance(in);
    return (struct span){start, in->taken > start ? in->taken : start};
}

#endif
