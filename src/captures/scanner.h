/* Goes through lines with the table of spellings, and hands their pieces to a joiner. */
#ifndef CAPTURE_SCANNER_H
#define CAPTURE_SCANNER_H

#include "joiner.h"
#include "text/input.h"

/* Large: make it static. */
struct scanner {
    struct speller speller;
    struct origin origin; /* of the line */
    bool is_inner;        /* the text was spelled as bytes itself, so all of it is at that place */
    bool in_comment;
    bool has_words;   /* a line has had more than bytes: this is no plain list of messages */
    bool has_parties; /* those of the line are in its origin */
    char modem_party[PARTY_SIZE];

    const struct line *line;
    const char *counted; /* how far the line's columns have been counted */

    /* What follows the open run's last piece: where it ends in this line, or else the gap since. */
    const char *last_start, *last_end;
    unsigned gap;
    size_t lead_size; /* of what preceded it in its line, if the next line may repeat that */
    char lead[128];

    struct joiner joiner;
    uint8_t piece_bytes[3 * LONGEST_PIECE + 64];
};

/* The joiner's pairing and search are the caller's to set. */
void scanner_start(struct scanner *scanner, const struct origin *origin, bool is_inner);
void scan_line(struct scanner *scanner, const struct line *line);

#endif
