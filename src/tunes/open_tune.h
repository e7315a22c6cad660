/* A tune that may go on in the next line. Skipped lines stay in it as empty ones. */
#ifndef OPEN_TUNE_H
#define OPEN_TUNE_H

#include "other_notations.h"
#include "text/input.h"

/* Large: make it static. */
struct open_tune {
    size_t size; /* 0 if none is open */
    size_t first_line, last_line;
    size_t indent; /* characters of the first line before the text */
    size_t start;  /* of the tune, after some of its surroundings for an excerpt */
    const struct text_notation *notation; /* NULL for RTTTL */
    bool too_long;
    bool surrounded;
    bool guessed; /* its name was not UTF-8 */
    bool payload;
    bool tentative;   /* it has no sound header yet */
    bool among_tunes; /* and not in code or prose */
    const char *doubt;
    size_t fragment; /* where lines start that could be something else than notes, or 0 */
    bool differs;    /* from its source, which is kept only then */
    char text[TEXT_LIMIT];
    char source[TEXT_LIMIT];
};

static inline struct text open_text(const struct open_tune *tune)
{
    return (struct text){tune->text + tune->start, tune->text + tune->size};
}

/* Starts a tune without any text. */
void tune_open(struct open_tune *tune, size_t line);

/* Adds a line's notes. `source` is what stood in their place, or the same pointer. */
void tune_append(struct open_tune *tune, size_t line, struct text notes, const char *source);

/* Whether its lines so far are of one width, so that the last may well end inside a note. */
bool is_evenly_wrapped(const struct open_tune *tune);

/* A string has closed, so the name starts after the quote that opened it. */
void tune_unquote(struct open_tune *tune, char quote);

#endif
