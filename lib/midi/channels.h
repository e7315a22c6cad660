/* What controllers make of each channel over time, from whichever track they come. */
#ifndef MIDI_CHANNELS_H
#define MIDI_CHANNELS_H

#include "file.h"

#define NEVER UINT64_MAX

enum controller {
    ALL_SOUND_OFF = 120,
    ALL_NOTES_OFF = 123, /* as do the modes that follow it */
};

/* A channel from one event on. */
struct channel_state {
    uint64_t tick;
    /* The next of each, this event included; or NEVER. */
    uint64_t pedal_up, second_pedal_up, notes_off, audible;
    /* The states since which it has been so, as one more than their index; else 0. */
    uint32_t second_pedal_down, muted;
    uint32_t lane; /* its channel, with its port or its song */
    uint32_t order;
    int16_t semitones; /* of bend and tuning together */
    uint8_t status, first, second;
    uint8_t program, level; /* volume and expression together, up to 127 */
    bool is_drum, has_melodic_bank, is_bent, has_pedal;
};

struct channels {
    size_t count;
    struct channel_state *states; /* by lane and time; the caller frees them */
};

uint32_t nok__midi_lane(const struct midi_file *file, size_t track, unsigned channel);

void nok__channels_open(struct channels *channels, const struct midi_file *file);

/* The index of the first state after that tick; it may be another lane's, or the count. */
size_t nok__state_after(const struct channels *channels, uint32_t lane, uint64_t tick);

/* The lane's state before the one of that index. */
struct channel_state nok__state_before(const struct channels *channels, uint32_t lane,
                                       size_t index);

#endif
