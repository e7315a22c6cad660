/* The lines between tunes. They are reported with the tune that follows them, or else the last. */
#ifndef SKIPPED_H
#define SKIPPED_H

#include "text/diagnostics.h"

enum {
    SKIPS_KEPT = 16,
    SKIP_EXCERPT = 160,
    LONG_GAP = 4, /* so many lines in a row, and the file is no list of tunes with headings */
};

enum skip_reason {
    NO_TUNE,
    COMMENTED_OUT,
    LOOSE_NOTES,
};

struct skip {
    enum skip_reason reason;
    size_t line;
    size_t more; /* further lines that go with it */
    bool is_code;
    size_t size;
    char text[SKIP_EXCERPT];
};

struct skipped {
    size_t gap;  /* lines since the last tune's; LONG_GAP or more after code or markup */
    bool warned; /* of a line that is no tune */
    bool quiet;  /* the file is source code or prose, whose other lines need no word */
    size_t count;
    size_t due; /* those that precede the open tune's last line */
    struct skip skips[SKIPS_KEPT];
};

void skip_line(struct skipped *skipped, struct text text, size_t line, enum skip_reason reason);

/* A tune has taken a line. If it has surroundings, the file is no list of tunes. */
void skips_end(struct skipped *skipped, bool surrounded);

struct place place_of_skip(const struct skip *skip, const char *source);

/* Warns of those that are due, and forgets them. */
void warn_of_skips(struct skipped *skipped, struct diagnostics *diagnostics, const char *source);

#endif
