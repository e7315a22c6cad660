/*
 * Finding tunes in text.
 *
 * In:  one input: a list of tunes, source code, a table, markup, a log or prose; a MIDI file; or
 *      other binary data, whose strings binary.c finds.
 * Out: each tune as plain text for the library, with a way back to its true place.
 *
 * The lexer cuts the text into fields, so nothing here knows what a string or a comment is.
 *  1. A tune is known by its header (header.c), by its codes or keys (codes.c), or by its first
 * line (other_notations.c). Codes take their title and tempo from nearby fields (captions.c).
 *  2. ends.c says where its notes end in the field, and names.c where its name starts.
 *  3. If it reaches its line's end it stays open (open_tune.c), and wrapping.c says whether the
 * next line goes on with it.
 *  4. audit.c looks for traces of music in all that is left, and skipped.c counts the other lines.
 */
#ifndef TUNES_H
#define TUNES_H

#include "noktone.h"
#include "text/diagnostics.h"
#include "text/input.h"

struct found_tune {
    enum nok_notation notation;
    struct text text;
    struct place place;      /* its piece starts where the tune does */
    const uint32_t *offsets; /* from there to each byte's source; NULL if each keeps its own */
    const char *file_name;   /* as struct input has it */
    const char *title;       /* and the tempo, of Composer codes from other fields; or NULL and 0 */
    uint16_t bpm;
    bool title_is_guessed, bpm_is_guessed;
    bool guessed; /* it was not UTF-8 */
    bool exists;  /* if not, the input has no tune at all, and has had its error */
};

/* The tune's diagnostics have been started, and may have rejected it already. */
typedef void tune_taker(void *context, const struct found_tune *tune);

struct tune_search {
    struct diagnostics *diagnostics;
    const bool *stopped; /* once it is set, the search ends early */
    tune_taker *take;
    void *context;
    bool reads_comments;
    bool is_optional; /* an input without a tune gets no error, as a member of an archive */
};

/* One input at a time: its state is static. Returns whether it has a tune, good or bad. */
bool find_tunes(struct input *input, const struct tune_search *search);

/* For inputs that were each optional, when none has had a tune. */
void report_no_tune(const char *source, const struct tune_search *search);

/* The place of a piece of the tune's text. */
struct place place_in_tune(const struct found_tune *tune, size_t offset, size_t length);

/* Whether an operand that names no file is meant as a tune. */
bool may_be_tune(struct text operand);

#endif
