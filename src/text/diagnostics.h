/* Warnings and errors: FILE:LINE:COLUMN: message, then an excerpt with a caret. */
#ifndef DIAGNOSTICS_H
#define DIAGNOSTICS_H

#include "base/report.h"
#include "stream.h"

enum {
    WARNINGS_A_TUNE = 40
};

/* An error says that there is no result. All the others are warnings, each of a kind that JSON
 * names. */
enum severity {
    ERROR,
    WARNING, /* of no other kind */
    WARNING_GUESS,
    /* These say that the result differs from the input. */
    WARNING_TITLE,
    WARNING_TEMPO,
    WARNING_OCTAVE,
    WARNING_RHYTHM,
    WARNING_CUT,
    WARNING_DROPPED,
};

struct place {
    const char *source;
    size_t line;       /* on which the text starts */
    size_t column;     /* 0: take line and column from where the piece stands in the text */
    size_t indent;     /* characters of that line before the text */
    struct text text;  /* to take the excerpt from; all NULL for none */
    struct text piece; /* of that text, to be underlined */
};

struct diagnostics {
    struct stream *stream;
    bool quiet;
    bool strict;
    bool keep_warnings; /* even when quiet */
    bool shows_notes;   /* advice, for someone who is watching */
    bool failed;        /* there has been an error */

    /* With --select, what is said of a tune waits until it is known to count. */
    struct stream *held;
    bool holding;
    bool held_failure;

    /* Of the current tune, as LINE:COLUMN: message. */
    bool rejected;
    char error[MESSAGE_SIZE];
    size_t warning_count;
    enum severity kinds[WARNINGS_A_TUNE];
    char warnings[WARNINGS_A_TUNE][MESSAGE_SIZE];
};

/* `held` is NULL if all tunes count. */
void diagnostics_start(struct diagnostics *diagnostics, struct stream *stream, struct stream *held);

/* What has been held back counts, as does the rest about this tune; or it is forgotten. */
void diagnostics_count(struct diagnostics *diagnostics);
void diagnostics_drop(struct diagnostics *diagnostics);

static inline void diagnostics_next_tune(struct diagnostics *diagnostics)
{
    diagnostics->rejected = false;
    diagnostics->warning_count = 0;
    diagnostics->holding = diagnostics->held != NULL;
}

static inline bool wants_warnings(const struct diagnostics *diagnostics)
{
    return !diagnostics->quiet || diagnostics->strict || diagnostics->keep_warnings;
}

void diagnose(struct diagnostics *diagnostics, enum severity severity, const struct place *place,
              const char *format, ...) PRINTF_LIKE(4);

/* Which error or warning a report of the library is; and what to add to it, from "; " on, or "". */
enum severity severity_of(const struct nok_report *report);
const char *advice_on(const struct nok_report *report);

/* Advice that changes nothing about the run. */
void diagnose_note(struct diagnostics *diagnostics, const char *name, const char *note);

/* An error about a whole file; `reason` is an errno value, or 0. */
void diagnose_file(struct diagnostics *diagnostics, const char *name, const char *what, int reason);

#endif
