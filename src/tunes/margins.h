/* What stands before and after a tune that is in no string: bullets, keys, tags and comments. */
#ifndef MARGINS_H
#define MARGINS_H

#include "text/text.h"

/* Whether the line opens as a comment does. */
bool is_comment(struct text line);

/* Whether a tune is commented out by what precedes its name on the line. */
bool is_commented_out(struct text before, bool quoted);

/* The length of the tag that opens the text, as in <li>, </pre> or [code]; or 0. */
size_t tag_length(struct text text);

/* Whether the notes end at this character, which is not the first of `line`. */
bool ends_notes(struct text line, const char *at);

/*
 * Given all that precedes a header, returns where the name starts, and sets `doubt` if it could
 * also start earlier. `item` is the last number of a numbered list, and is kept up to date.
 */
const char *find_name(struct text before, unsigned *item, bool *doubt);

#endif
