/*
 * What the strings of most languages have in common. All of it works on a copy of the text and
 * keeps its length, filling gaps with white space, so that every note keeps its true place.
 */
#ifndef LITERALS_H
#define LITERALS_H

#include "text/text.h"

/* White space that stands for what is no part of the string, such as the quotes of "a" + "b". */
#define ERASED '\x1A'

/* Erases what joins one string to the next, and makes each \n a line feed. A NUL ends the text. */
void erase_joints(char *start, const char *end);

/* Whether a string could go on in the next line; and whether that line is fit for it. */
bool ends_before_joint(struct text line);
bool starts_after_joint(struct text line);

/* The length of the quotation mark that opens the text, escaped or as an entity; or 0. */
size_t quote_length(struct text text);

/* Given a string's closing mark, returns where its text starts within `before`; or NULL. */
const char *find_opening(struct text before, struct text closing);

enum escapes {
    BACKSLASHES = 1,
    ENTITIES = 2,
};

/*
 * Undoes escapes, and a doubling of `quote`, which may be 0. In a name the gaps move to the front,
 * since a space inside it would count.
 */
void unescape(char *start, const char *end, unsigned escapes, char quote, bool is_name);

#endif
