/*
 * The title and the tempo of a Composer tune, where they stand in other fields of its record.
 *
 * A record is what brackets, an element or a table's row hold; without those, it is the last few
 * lines. Each field that is no tune may offer a credit, and the best founded one counts.
 */
#ifndef CREDITS_H
#define CREDITS_H

#include "text/lexer.h"

enum {
    LONGEST_CREDIT = 120 /* bytes */
};

enum standing {
    NO_CREDIT,
    GUESSED, /* such as a line of prose, or a number without a title; this gets a warning */
    AS_KEY,  /* "Title": before the tune, or before its record */
    PLACED,  /* a field without a name */
    NAMED,   /* by a key, a heading or a tag */
};

enum giver {
    BY_FIELD,
    BY_REMARK, /* a comment, or an element's text */
    BY_LINE,
};

struct credit {
    enum standing standing;
    enum giver giver;
    size_t depth, row;
};

struct credits {
    struct credit of_title, of_tempo;
    unsigned bpm;
    size_t untimed; /* bytes of the title, should the number that ends it be the tempo; or 0 */
    char title[LONGEST_CREDIT + 1];
};

/* It starts as all zeros but for the lexer. */
struct ledger {
    const struct lexer *lexer;
    size_t depth;          /* of brackets */
    size_t records, row;   /* the lexer's counts, as last seen */
    size_t noted;          /* the position up to which fields have been taken as one line */
    struct credits *owner; /* of the tune whose record has not ended; or NULL */
    size_t owner_depth;
    struct credits waiting;
};

/* Each looks at text that holds no tune: a whole line or value, or a field's punctuation. */
void note_line(struct ledger *ledger, const struct field *line);
void note_field(struct ledger *ledger, const struct field *field, struct text piece);

/* Gives a tune what waits, and what its own field has before it. */
void claim_credits(struct ledger *ledger, const struct field *field, struct text lead,
                   struct credits *credits);

/* For a tune that needs none. */
static inline void spend_credits(struct ledger *ledger)
{
    ledger->waiting.of_title.standing = ledger->waiting.of_tempo.standing = NO_CREDIT;
}

/* Before the owner goes out; `at_end` if no other tune follows it. */
void settle_credits(struct ledger *ledger, bool at_end);

#endif
