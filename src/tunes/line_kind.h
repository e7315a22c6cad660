/* What a line in a file of tunes is. rtttl(5) gives the rules in short. */
#ifndef LINE_KIND_H
#define LINE_KIND_H

#include "text/text.h"

enum line_kind {
    LINE_BLANK,
    LINE_HEADING,      /* or a comment */
    LINE_OPENING,      /* of a tune, sound or damaged */
    LINE_CONTINUATION, /* of the open tune */
    LINE_PAYLOAD,      /* input for nok2rtttl */
};

/* `tune` is the open tune so far, or empty; `adjacent` is whether its last line was just before. */
enum line_kind line_kind(struct text line, struct text tune, bool adjacent);

/* Whether a colon in the line is followed by RTTTL's controls. */
bool opens_tune(struct text line);

#endif
