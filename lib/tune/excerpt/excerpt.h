/*
 * A ringtone out of a long song.
 *
 * In:  a tune, and the seconds that its excerpt may last.
 * Out: the passage that people are likeliest to know, from one phrase's start to another's end.
 *
 *  1. phrases.c lists the notes that sound, shrinks the silences between them, and marks the
 * breaks.
 *  2. passages.c measures the passage that would be kept from each break on.
 *  3. of_tune.c keeps the best of those. of_song.c makes a tune of a song first.
 *  4. offers.c picks three more, from any voice, that are unlike it and unlike each other.
 *
 * No target is known here. A small one only ends the passage sooner, by nok__end_of_phrase().
 */
#ifndef EXCERPT_H
#define EXCERPT_H

#include "tune/tune.h"

#define LONGEST_SILENCE 2.0 /* seconds, with the silent end of the note before it */

/*
 * Narrows the tune to its excerpt. With has_start, that begins at the note `from`. Fails with
 * NOK_ERROR_EMPTY or _MEMORY.
 */
enum nok_status nok__take_excerpt(struct nok_tune *tune, const struct nok_edits *edits, size_t from,
                                  const struct nok_listener *listener);

/* How many of an excerpt's notes to keep, if it may have `most`. */
size_t nok__end_of_phrase(const struct nok_tune *tune, size_t most);

/* The seconds at the end of a note that its style leaves silent. */
static inline double tail_of(const struct nok_tune_note *note)
{
    return length_of(note) * (8 - sounding_share(note)) / 8;
}

static inline size_t count_shrunk(const struct nok_tune *tune)
{
    size_t count = 0;

    for (size_t i = 0; i < tune->count; i++)
        count += (tune->notes[i].lost & LOST_SILENCE) != 0;
    return count;
}

/* The passages that could be offered. Start from all zeros, and free the list. For lack of memory
 * there are fewer. */
struct candidates {
    struct passage *list;
    size_t count;
};

/* Adds those of one voice, whose tune is still whole. `bonus` is how likely it is the melody. */
void nok__add_candidates(struct candidates *candidates, const struct nok_tune *tune,
                         uint32_t excerpt_ms, double bonus);

/* Gives a tune that has become an excerpt its offers. */
void nok__choose_offers(const struct candidates *candidates, struct nok_tune *excerpt);

#endif
