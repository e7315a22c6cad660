/* What a line without a header is to the tune above it. rtttl(5) lists these rules. */
#ifndef WRAPPING_H
#define WRAPPING_H

#include "text/text.h"

enum line_role {
    LINE_OTHER,
    LINE_OPENING,  /* of a tune that is wrapped inside its header, or damaged */
    LINE_NOTES,    /* of the open tune */
    LINE_FRAGMENT, /* the end of its last note, or something else */
    LINE_PAYLOAD,  /* input for nok2rtttl */
};

/* `tune` is the open tune so far, or empty; `adjacent` is whether its last line was just before. */
enum line_role role_of_line(struct text line, struct text tune, bool adjacent);

/* Whether what precedes a header is the open tune's notes, with the next tune glued to them. */
bool is_glued_name(struct text name);

/* Whether a tune that never got a sound header is a damaged one, and not a label or code. */
bool is_damaged_tune(struct text tune);

/* As in "name:d=length,o=octave,b=speed:notes". */
bool is_grammar(struct text tune);

/* Whether nothing follows the header but words or a placeholder. */
bool lacks_notes(struct text tune);

/* Whether it ends in a comma, or in the colon before its notes. */
bool ends_in_comma(struct text tune);

bool is_payload(struct text line);

#endif
