/* From a song as it was read to the tone that goes out: the excerpt, the cuts and the payload. */
#ifndef SONG_CUTS_H
#define SONG_CUTS_H

#include "convert.h"

/* Takes an excerpt of the song, or else cuts it, to keep to the options and the device. */
bool shape_song(const struct run *run, struct nok_song *song, const struct tone *tone,
                bool excerpts);

/* Gives the tone its payload, which lasts until the next call. */
bool encode_tone(const struct options *options, struct tone *tone);

/* For --verbose. It also names what would save an SMS: loops, and the longest such title. */
void describe_with_advice(const struct options *options, const struct tone *tone);

#endif
