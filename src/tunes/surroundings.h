/* Cuts the tunes out of a line, or out of several lines that one string runs through. */
#ifndef SURROUNDINGS_H
#define SURROUNDINGS_H

#include "header.h"

enum setting {
    BARE,      /* nothing but the tune stands on its line */
    UNQUOTED,  /* it has surroundings, and may go on in the next line */
    ENCLOSED,  /* by a string or by tags, so it is whole */
    COMMENTED, /* out */
};

/* Offsets into the source and its clean copy alike. */
struct cutout {
    size_t start, end;
    size_t header;
    enum setting setting;
    const char *doubt; /* a warning, or NULL */
    bool has_tempo;    /* in place of controls */
};

struct cutter {
    struct text source;
    char *clean; /* a copy, in which each tune is left as plain text */
    size_t at;   /* where the last tune ended */
    char quote;  /* of the string that it shares with the next, or 0 */
    bool has_header;
    struct header header; /* of the next tune */

    /* These hold from one line to the next. */
    bool markup;
    unsigned item;
};

/* The copy needs room for the source and a NUL. */
void cutter_open(struct cutter *cutter, struct text source, char *copy);

bool cutter_next(struct cutter *cutter, struct cutout *cutout);

/*
 * For a line without a header, on which a tune may go on: returns the part of the copy that could
 * be notes, and sets `quote` to the one that closes them, or to 0.
 */
struct text cutter_notes(struct cutter *cutter, char *quote);

#endif
