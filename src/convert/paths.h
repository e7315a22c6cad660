/*
 * From a tune as it was found to the result that goes out, by the song's path or by the tune's.
 *
 * On the song's path, song_cuts.c or excerpts.c shortens the song, and song_for_device.c adapts it.
 * On the tune's path the library does all that, given the limits of options/targets.c.
 */
#ifndef PATHS_H
#define PATHS_H

#include "convert.h"
#include "find_tunes/tunes.h"

struct tune_origin {
    enum nok_notation notation;
    struct nok_source source;
    struct nok_read_options reading;
    const struct found_tune *found; /* for the places in a text or MIDI file; or NULL */
};

/* Gives the result its song or its tune, which last until the next call. Says why if it fails. */
bool make_result(const struct run *run, struct tune_origin *origin, struct result *result);

/* Gives a song its payload, hands the result on, good or bad, and describes it for --verbose. */
void finish_result(struct run *run, struct result *result, bool is_made);

#endif
