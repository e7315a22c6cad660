/* Where a tune starts and ends in a field that holds more. */
#ifndef CUT_H
#define CUT_H

#include "text/lexer.h"

struct cut {
    struct text lead; /* all that may be the name; it ends at the header */
    const char *end;  /* of the notes */
    const char *next; /* past the mark that ends them */
    bool among_words; /* of a log or a command, so that a space may start or end the tune */
    bool is_enclosed; /* that mark closes a quote or a bracket, and the lead starts inside it */
    const char *doubt;
};

/* ends.c. `notes` ends at the field's end, or at the next header if one follows. */
void find_end(const struct field *field, struct text notes, bool header_follows, struct cut *cut);

bool is_among_words(const struct field *field, struct text lead, bool in_list);

/* names.c. Moves the lead's start to the name. `item` is the last number of a numbered list. */
void find_name(const struct field *field, unsigned *item, struct cut *cut);

#endif
