/* Bringing a tune that is written in any octaves into the four of a ringtone. */
#ifndef RANGE_H
#define RANGE_H

#include "song.h"

struct range_watch {
    struct span outlier; /* the note farthest outside octaves 4 to 7 */
    int distance;        /* how many octaves outside it is */
    int key;             /* before any transposition, once a builder has set it */
};

/*
 * Sets a note's pitch and scale; `key` counts semitones from c in octave 0.
 * Until the song is shifted, the scale is the octave less 4, modulo 256.
 */
static inline void set_key(struct range_watch *watch, struct nok_note *note, int key,
                           struct span where)
{
    enum {
        BELOW = 8 /* octaves, so that no division is of a negative number */
    };
    const int scale = (key + BELOW * SEMITONES) / SEMITONES - BELOW - LOWEST_OCTAVE;
    const int distance = scale < 0 ? -scale : scale - (SCALES - 1);

    note->pitch = (uint8_t)(NOK_C + (key + BELOW * SEMITONES) % SEMITONES);
    note->scale = (uint8_t)scale;
    if (distance > watch->distance)
        *watch = (struct range_watch){where, distance, key};
}

/* Shifts the song by the fewest octaves, with a warning, or fails with NOK_ERROR_SPAN. */
enum nok_status nok__shift_into_range(struct nok_song *song, const struct range_watch *watch,
                                      const char *text, const struct nok_listener *listener);

#endif
