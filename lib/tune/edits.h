/* What is done to a tune once it has been read, and before it is fitted. */
#ifndef EDITS_H
#define EDITS_H

#include "tune.h"

/* Sets each note's start and end, for a tune that came as text and so has no other clock. */
void nok__set_clock(struct nok_tune *tune);

/*
 * Drops the notes before start_ms, takes the excerpt or the first notes, evens out the tempo of a
 * tidy tune, and transposes by so many semitones. Fails with NOK_ERROR_EMPTY or _MEMORY.
 */
enum nok_status nok__edit(struct nok_tune *tune, const struct nok_edits *edits, uint32_t start_ms,
                          int semitones, const struct nok_listener *listener);

#endif
