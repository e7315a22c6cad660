/* Goes through fields with the table of spellings, and hands their pieces to a joiner. */
#ifndef CAPTURE_SCANNER_H
#define CAPTURE_SCANNER_H

#include "joiner.h"
#include "records.h"

/* Large: make it static. */
struct scanner {
    struct lexer lexer;
    struct speller speller;
    const struct field *field;
    struct origin origin; /* of the line; or of all the text, if that was spelled as bytes itself */
    enum trust most;      /* that the field can have */
    bool has_words;       /* a line has had more than bytes: this is no plain list of messages */
    bool has_parties;     /* those of the line are in its origin */
    char modem_party[PARTY_SIZE];
    const char *audited; /* how far the field is */
    unsigned line_gap;   /* all that the line has had so far but one run */

    /* Of the open run's last piece. */
    size_t row, enclosure;
    enum field_kind kind;
    unsigned gap;     /* since */
    bool had_colons;  /* or dashes between its bytes */
    bool is_cut;      /* by the end of a slice */
    size_t lead_size; /* of the words that preceded it in its line, which the next may repeat */
    char lead[128];

    struct record record;
    struct joiner joiner;
    uint8_t piece_bytes[LONGEST_PIECE];
};

/*
 * The window is NULL for text that was spelled as bytes. The caller sets the joiner's pairing and
 * search.
 */
void scanner_start(struct scanner *scanner, const struct origin *origin, struct window *window);

#endif
