/*
 * The lines between tunes. In a list of tunes each gets a warning, since it may be a damaged one;
 * in code, a log or markup none does. They are told with the tune that follows, or else the last.
 */
#ifndef SKIPPED_H
#define SKIPPED_H

#include "text/remarks.h"

#define OVER_TEXT_LIMIT "the text is over the limit of " TEXT_LIMIT_NAME " for a tune or a line"

enum {
    LONG_GAP = 4 /* so many lines in a row, and the file is no list of tunes with headings */
};

struct skipped {
    size_t gap;     /* lines since the last tune's; LONG_GAP or more after code or markup */
    bool has_marks; /* one of those has more than words */
    bool is_quiet;  /* no line needs a word */
    bool had_prose; /* which has had its one warning */
    size_t due;     /* of the remarks, those that go with the open tune */
    struct remarks remarks;
};

static inline bool is_list(const struct skipped *skipped)
{
    return skipped->gap < LONG_GAP;
}

/* Counts a line that has no tune. Returns whether it is to go to skip_line(). */
bool count_skipped(struct skipped *skipped, struct text line, bool is_code);
void skip_line(struct skipped *skipped, const struct place *place);

/* The last so many lines have turned out to be a tune's title or tempo. */
void forgive_lines(struct skipped *skipped, size_t count);

/* A tune has taken a line. If it has surroundings, the file is no list of tunes. */
void end_gap(struct skipped *skipped, bool surrounded);

/* Warns of the remarks that are due. */
void tell_skipped(struct skipped *skipped, struct diagnostics *diagnostics, const char *source);

#endif
