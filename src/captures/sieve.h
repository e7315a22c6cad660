/*
 * The scanner's fast path. Most lines of a log hold nothing that a spelling would make a message
 * of, and one pass tells. tests/finders/captures.c runs its samples with and without it.
 */
#ifndef SIEVE_H
#define SIEVE_H

#include "text/text.h"

enum {
    SHORTEST_SIFTED = 40 /* bytes; a shorter line may be a piece of anything */
};

/* Returns from where a line needs scanning if no run and no header is open; or NULL. */
const char *sift(struct text line);

#endif
