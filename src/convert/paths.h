/*
 * From a tune as it was found to the tone that goes out.
 *
 * A ringtone is read straight into a song, and shaping.c cuts that. For any other target, and for
 * an edited MIDI file, the tune is read exactly and then fitted to the limits of targets.c.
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

/* Gives the tone its song or its tune, which last until the next call. Says why if it fails. */
bool make_tone(const struct run *run, const struct tune_origin *origin, struct tone *tone);

/* Gives a song its payload, hands the tone on, good or bad, and describes it for --verbose. */
void finish_tone(struct run *run, struct tone *tone, bool is_made);

#endif
