/* --excerpt, and the seconds in which its start is given and named. */
#ifndef EXCERPTING_H
#define EXCERPTING_H

#include "options.h"

/* How --start counts in a MIDI file: for each note that sounds, its milliseconds. */
struct clock {
    const uint32_t *onsets; /* NULL for the song's own clock */
    size_t count;
};

/* Keeps to all limits, the device's too, and warns of what it took. */
enum nok_status take_excerpt(const struct options *options, struct nok_song *song,
                             const struct tone *tone, struct clock clock);

/* Writes the onsets of struct run. */
void list_onsets(struct stream *out, const struct nok_song *song, struct clock clock);

#endif
