/* How a song plays: a finite loop in full, an endless one once. */
#ifndef PLAYBACK_H
#define PLAYBACK_H

#include "playing.h"

static inline size_t played_count(const struct nok_song *song)
{
    return song->count * (song->loop == NOK_LOOP_ENDLESS ? 1 : song->loop + (size_t)1);
}

static inline const struct nok_note *played_note(const struct nok_song *song, size_t index)
{
    return &song->notes[index % song->count];
}

double song_seconds(const struct nok_song *song);

#endif
