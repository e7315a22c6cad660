/* The last tune found waits here for more of its lines, and for remarks on the text after it. */
#ifndef OPEN_TUNE_H
#define OPEN_TUNE_H

#include "audit.h"
#include "captions.h"
#include "codes.h"
#include "search.h"
#include "skipped.h"
#include "text/lexer.h"

enum tune_state {
    NO_TUNE,
    TENTATIVE, /* it has no sound header yet */
    SURE,
    REFUSED, /* it has gone out with its error, and takes the rest of its lines in silence */
};

/* Large: make it static. */
struct open_tune {
    enum tune_state state;
    const struct text_notation *notation; /* NULL for RTTTL */
    struct spot start;
    size_t end; /* a position */
    size_t first_row;
    size_t row, enclosure; /* of its last field */
    enum field_kind kind;
    bool is_closed;     /* no line goes on with it */
    bool is_surrounded; /* by other text in its line */
    bool is_payload;    /* input for nok2rtttl */
    bool among_tunes;   /* and not in code or prose */
    bool is_bare;       /* the fast path has found it, so it has notes */
    bool is_mapped;     /* the offsets are in use */
    bool has_claimed;   /* its caption */
    const char *doubt;
    size_t fragment; /* where lines start that could be something else than notes, or 0 */
    size_t size;
    struct caption caption;
    char text[TEXT_LIMIT];
    uint32_t offsets[TEXT_LIMIT + 1];
};

/* Large: make it static. */
struct finder {
    struct lexer lexer;
    const struct tune_search *search;
    bool found;     /* any tune, good or bad */
    bool took_line; /* the source's line has had a piece of a tune, or a remark */
    bool skips_line;
    bool at_end;
    struct nearby nearby;
    unsigned item; /* the last number of a numbered list */
    struct skipped skipped;
    struct open_tune open;
};

static inline struct text open_text(const struct open_tune *tune)
{
    return (struct text){tune->text, tune->text + tune->size};
}

/* Gives out any tune that is open, and starts another with a piece of the field. */
void open_tune(struct finder *finder, const struct field *field, struct text piece,
               enum tune_state state);

void add_to_tune(struct finder *finder, const struct field *field, struct text piece);

/* Gives the open Composer tune its title and tempo, once it has notes. */
void caption_tune(struct finder *finder, const struct field *field, struct text lead);

/* Makes a tentative tune sure, or a skipped line. Returns whether it is a tune. */
bool settle_tune(struct finder *finder);

/* Gives out the tune if there is one; with `error` as a bad one. */
void close_tune(struct finder *finder, const char *error);

/* Whether its lines so far are of one width, so that the last may well end inside a note. */
bool is_evenly_wrapped(const struct open_tune *tune);

/* fields.c. Sets the lexer's functions. */
void take_fields(struct lexer *lexer);

#endif
