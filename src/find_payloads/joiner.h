/* Hex may be wrapped anywhere, and a line may also be a message of its own: this decides which. */
#ifndef JOINER_H
#define JOINER_H

#include "pairing.h"
#include "search.h"
#include "spellings/spellings.h"

/* What the text between two pieces allows. */
enum link {
    APART,
    IF_IT_ENDS, /* the second goes on with the first if that makes a message whole */
    IF_IT_FITS, /* or unless the first is whole, or the second opens a message */
};

/* Large: make it static. */
struct joiner {
    struct pairing *pairing;
    struct search search;

    /* The open run. */
    enum spelling spelling; /* NO_BYTES if there is none */
    struct run_facts facts;
    bool is_text;
    bool broken;                     /* it has had its error, and the rest of it is passed over */
    size_t last_digits, most_digits; /* of a piece */
    struct place trace; /* of a payload in its text, for the audit; without a source if none */
    struct digits digits;

    size_t traced_line; /* of the last run that was, or held, a message or a header */

    /* Runs on lines of their own that were no message. */
    size_t least_unknown; /* digits, for one to count */
    size_t least_width;   /* and in its widest piece, since a column of numbers is no hex */
    size_t unknown;
    struct place first_unknown;

    uint8_t bytes[SEARCHED_SIZE];
};

bool opens_message(const struct piece *piece, enum trust trust);
bool goes_on(struct joiner *joiner, const struct piece *piece, enum link link, enum trust trust);

/* Closes any open run, and opens an empty one. */
void open_run(struct joiner *joiner, const struct piece *piece, const struct run_facts *facts);
void add_piece(struct joiner *joiner, const struct piece *piece);
void close_run(struct joiner *joiner);

/* How far the open run is a message. */
enum fullness run_fullness(const struct joiner *joiner);

#endif
