/* Where a tune's notes end in a line that holds more. */
#ifndef STOPS_H
#define STOPS_H

#include "text/text.h"

/* Of the line. Tags among the notes are blanked in it. */
struct copy {
    char *start, *end;
};

struct stop {
    const char *at;
    size_t quote; /* its length, if it is a quotation mark */
    bool shared;  /* the string goes on with something else */
    bool tagged;
    const char *doubt;
};

/* `notes` ends at the next header, if one follows. */
struct stop find_stop(struct copy copy, struct text notes, bool header_follows);

/* A quote that nothing opens ends a string from an earlier line, unless more notes follow. */
struct stop pass_stray_quotes(struct copy copy, struct stop stop, struct text notes);

/* Whether the tune could have more notes than stand before the stop. `end` is the line's. */
bool may_go_on(struct stop stop, const char *end);

#endif
