/* The grammar by which a tune is known, whatever surrounds it. */
#ifndef HEADER_H
#define HEADER_H

#include "text/text.h"

struct header {
    const char *start; /* the colon after the name; without a name, the first control */
    const char *end;   /* the first note; or where the controls end, if no colon closes them */
};

/*
 * Finds the first header that leaves no doubt: controls and then a colon, with two of d, o and b
 * or a note to follow; or all three of them after a name.
 */
bool find_header(struct text text, struct header *header);

/* Whether the text opens with "d=" or "d4,", or with the colon after no controls at all. */
bool opens_controls(struct text text);

/* Counts the items that are notes, up to `enough`, and those met on the way that are not. */
size_t count_notes(struct text text, size_t enough, size_t *others);

/* Whether it has two notes or more, and more of them than of other items. */
bool is_mostly_notes(struct text text);

/* The next character that is not white space, or 0. */
uint32_t next_visible(struct text *text);

#endif
