/*
 * Which passage people know: one that holds much of what the song plays, and of two such the
 * earlier. A motif is six steps in a row, and a passage covers each note of the song that opens one
 * of its own.
 */
#ifndef PASSAGES_H
#define PASSAGES_H

#include "phrases.h"

enum {
    SIGNATURE_WORDS = 16
};

struct passage {
    size_t first; /* onset */
    double seconds;
    double covered;         /* the share of all onsets */
    double steps;           /* the share of its own onsets that move by one or two semitones */
    size_t motifs, pitches; /* how many distinct ones it has */
    uint64_t signature[SIGNATURE_WORDS]; /* a bit for each motif, by its hash */

    /* As an offer. */
    struct nok_offer offer;
    double score;
};

/*
 * Measures the passage from each phrase's start. The caller frees the
 * list, which is NULL for lack of memory.
 */
struct candidates nok__list_passages(const struct melody *melody, double seconds);

#endif
