/* The backslash escapes that C, Java, Python, JavaScript and JSON share, and those of links and
 * markup. */
#ifndef ESCAPE_H
#define ESCAPE_H

#include "text.h"

enum escape {
    NO_ESCAPE,
    ESCAPED_SIGN, /* \n, \" */
    ESCAPED_BYTE, /* \x4A, \112 */
    ESCAPED_UNIT, /* \u and four digits, or digits in braces; \U and eight */
};

/* Takes the escape that opens the text, if there is one. */
enum escape take_escape(struct text *text, uint32_t *code);

/* The same for text, in which several escapes may make one character. */
bool take_escaped_character(struct text *text, uint32_t *code);

/* Takes %23, %C3%A9, or + for a space. */
bool take_percent_character(struct text *text, uint32_t *code);

/* Takes &amp;, &eacute; or &#35;. */
bool take_entity(struct text *text, uint32_t *code);

/* Takes 1 to `most` digits of that base. */
bool take_number(struct text *text, unsigned base, size_t most, uint32_t *number);

#endif
