/*
 * A caption is the title and the tempo of a Composer tune, where they stand beside its codes, as in
 * {"name": "Wren", "bpm": 160, "notes": "8c1 8g1"}.
 *
 * Each field that is no tune may be a clue to one of the two, and the most certain clue counts.
 * Clues hold within their record: a pair of brackets, an element, a table's row, or else the last
 * few lines.
 */
#ifndef CAPTIONS_H
#define CAPTIONS_H

#include "text/lexer.h"

enum {
    LONGEST_CAPTION = 120 /* bytes */
};

enum certainty {
    NO_CLUE,
    GUESSED, /* such as a line of prose, or a number without a title; this gets a warning */
    AS_KEY,  /* "Title": before the tune, or before its record */
    PLACED,  /* a field without a name */
    NAMED,   /* by a key, a heading or a tag */
};

enum source {
    BY_FIELD,
    BY_REMARK, /* a comment, or an element's text */
    BY_LINE,
};

struct clue {
    enum certainty certainty;
    enum source source;
    size_t depth, row;
};

struct caption {
    struct clue of_title, of_tempo;
    unsigned bpm;
    size_t untimed; /* bytes of the title, should the number that ends it be the tempo; or 0 */
    char title[LONGEST_CAPTION + 1];
};

/* It starts as all zeros but for the lexer. */
struct nearby {
    const struct lexer *lexer;
    size_t depth;          /* of brackets */
    size_t records, row;   /* the lexer's counts, as last seen */
    size_t noted;          /* the position up to which fields have been taken as one line */
    struct caption *owner; /* of the tune whose record has not ended; or NULL */
    size_t owner_depth;
    struct caption waiting;
};

/* Each looks at text that holds no tune: a whole line or value, or a field's punctuation. */
void note_line(struct nearby *nearby, const struct field *line);
void note_field(struct nearby *nearby, const struct field *field, struct text piece);

/* Gives a tune the title and tempo that wait, or those that `lead` has right before its codes. */
void claim_caption(struct nearby *nearby, const struct field *field, struct text lead,
                   struct caption *caption);

/* An RTTTL tune has its own title and tempo, so those that wait are not for a later tune either. */
static inline void drop_caption(struct nearby *nearby)
{
    nearby->waiting.of_title.certainty = nearby->waiting.of_tempo.certainty = NO_CLUE;
}

/* Call it before the owner goes out, to give it what follows in its record. */
void settle_caption(struct nearby *nearby, bool at_end);

#endif
