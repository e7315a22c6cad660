/*
 * Warnings about text that no finder has claimed, which wait until it is known what tune they go
 * with. Most come of the audit: it looks through that text for traces of music, by rules of its own
 * that are far more eager than the finders', and it decides nothing. So a wrong guess about a file
 * costs a warning, never a tune. Each finder's audit.c lists its traces.
 */
#ifndef REMARKS_H
#define REMARKS_H

#include "diagnostics.h"

enum {
    MOST_REMARKS = 16,
    MOST_TRACES = 8, /* of an input; one more remark counts the rest */
    REMARK_CONTEXT = 160,
};

struct remark {
    const char *message;
    size_t more; /* that it stands for */
    size_t line, indent;
    size_t start, end, size; /* of the piece, and of the text */
    char text[2 * REMARK_CONTEXT];
};

/* All zeros is empty. */
struct remarks {
    size_t count;
    size_t traces; /* so far */
    struct remark list[MOST_REMARKS + MOST_TRACES + 1];
    struct remark rest;
};

void remarks_start(struct remarks *remarks);

/* With `counts`, one that repeats the last only adds to that. */
void add_remark(struct remarks *remarks, const struct place *place, const char *message,
                bool counts);

/* One remark for `count` traces, of which the first is at the place. */
void add_traces(struct remarks *remarks, const struct place *place, const char *message,
                size_t count);

/* At the end of an input, adds the remark that counts the traces which have had none. */
void count_traces(struct remarks *remarks);

struct place place_of_remark(const struct remark *remark, const char *source);

/* Warns of the first so many, but for those with the message `muted`, and forgets them. */
void tell_remarks(struct remarks *remarks, size_t count, const char *muted,
                  struct diagnostics *diagnostics, const char *source);

#endif
