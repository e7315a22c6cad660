/* The escapes of strings, of links and of markup. */
#ifndef ESCAPE_H
#define ESCAPE_H

#include "languages.h"

enum escape {
    NO_ESCAPE,
    ESCAPED_SIGN, /* \n, \" */
    ESCAPED_BYTE, /* \x4A, \112 */
    ESCAPED_UNIT, /* \u and four digits, or digits in braces; \U and eight */
};

/* Takes the backslash escape that opens the text, if there is one. The language may be NULL. */
enum escape take_escape(const struct language *language, struct text *text, uint32_t *code);

/* The same for text, in which several escapes may make one character. */
bool take_escaped_character(const struct language *language, struct text *text, uint32_t *code);

/* PostgreSQL's \x024a3a... is one long number, and no escape. */
bool is_plain_hex(struct text word);

static inline bool opens_percent_escape(struct text text)
{
    return text_size(text) > 2 && *text.start == '%' && is_of(text.start[1], HEX) &&
           is_of(text.start[2], HEX);
}

/* Takes %23, %C3%A9, or + for a space. */
bool take_percent_character(struct text *text, uint32_t *code);

/* Takes &amp;, &eacute; or &#35;. */
bool take_entity(struct text *text, uint32_t *code);

/* Takes 1 to `most` digits of that base. */
bool take_number(struct text *text, unsigned base, size_t most, uint32_t *number);

#endif
