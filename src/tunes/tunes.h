/* Cuts a stream of lines into tunes. */
#ifndef TUNES_H
#define TUNES_H

#include "text/diagnostics.h"
#include "text/input.h"

enum {
    HEADINGS_KEPT = 16,
    HEADING_SIZE = 160,
};

struct heading {
    size_t line;
    size_t more; /* further lines that there was no room to keep */
    size_t size;
    char text[HEADING_SIZE];
};

/* Large: make it static. */
struct tunes {
    struct input *input;
    struct diagnostics *diagnostics;
    bool found; /* any tune, good or bad */
    bool ended;
    bool has_line; /* one that has been read but belongs to the next tune */
    struct line line;

    /* The open tune. Skipped lines stay in it as empty ones, so that line numbers hold. */
    size_t first_line, last_line;
    bool too_long;
    bool payload;
    size_t size;

    /* A heading is reported with the tune that follows it, or else with the last. */
    size_t heading_count;
    size_t headings_due;
    struct heading headings[HEADINGS_KEPT];

    char text[TEXT_LIMIT];
};

void tunes_open(struct tunes *tunes, struct input *input, struct diagnostics *diagnostics);

/*
 * Starts the diagnostics of the next tune and gives its text, as a place that is valid until the
 * next call. The tune may already be rejected. Returns false after the last.
 */
bool tunes_next(struct tunes *tunes, struct place *tune);

#endif
