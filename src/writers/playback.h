/* How a song plays: a finite loop in full, an endless one once. */
#ifndef PLAYBACK_H
#define PLAYBACK_H

#include "noktone.h"

static inline size_t played_count(const struct nok_song *song)
{
    return song->count * (song->loop == NOK_LOOP_ENDLESS ? 1 : song->loop + (size_t)1);
}

static inline const struct nok_note *played_note(const struct nok_song *song, size_t index)
{
    return &song->notes[index % song->count];
}

double note_seconds(const struct nok_note *note);
double song_seconds(const struct nok_song *song);

/* How much of a note's length sounds, in eighths: its style. 0 for a pause or volume 0. */
unsigned sounding_eighths(const struct nok_note *note);

#endif
