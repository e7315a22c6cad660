/* The tracks, tempos and notes of a standard MIDI file. */
#ifndef MIDI_FILE_H
#define MIDI_FILE_H

#include "events.h"

enum {
    SMPTE = 0x8000, /* in the division */
    CHANNELS = 16,
    DRUM_CHANNEL = 9,
    HIGHEST_VELOCITY = 127,
    MICROSECONDS_A_MINUTE = 60000000,
    DEFAULT_QUARTER = 500000,
};

struct midi_note {
    uint32_t start, end; /* microseconds, which is why a file may last an hour at most */
    uint32_t release;    /* of its key, before the end if the pedal holds it */
    uint32_t audible;    /* 0, or when the volume lets it be heard, well after its start */
    uint8_t key, velocity, channel, program;
    uint8_t loudness;      /* of velocity, volume and expression together, up to 127 */
    bool is_drum;          /* or a vibrator */
    bool has_melodic_bank; /* was asked for, which gives even channel 10 a voice */
    bool is_bent, slides;
    bool is_silent; /* by volume or expression, for all of its length */
    bool hides;     /* another note of its voice, which the line leaves out */
};

struct midi_tempo {
    uint64_t tick;
    double time;      /* microseconds */
    uint32_t quarter; /* likewise */
    uint32_t order;
};

struct midi_track {
    struct span events, name; /* in bytes */
    size_t note_count;
    uint8_t port;
};

struct midi_file {
    struct builder *builder;
    unsigned format;
    unsigned division;
    struct span title; /* of a karaoke file */
    size_t track_count, tempo_count, note_count, control_count, exclusive_count, text_count;
    struct midi_track *tracks;
    struct midi_tempo *tempos; /* the first is at tick 0 */
    struct midi_note *notes;   /* track by track, each in the order of their starts */
};

/* Checks the whole file. Close it even if the builder has failed. */
void nok__midi_open(struct midi_file *file, struct builder *builder);
void nok__midi_close(struct midi_file *file);

/* Fills file->tempos for a track. Only in format 2 has each its own. */
void nok__midi_load_tempos(struct midi_file *file, size_t played);

/* In microseconds, and half of one for rounding. */
double nok__midi_time(const struct midi_file *file, uint64_t tick);

/* Zeros, or NULL once the builder has failed. */
void *nok__midi_allocate(struct builder *builder, size_t count, size_t size);

static inline struct cursor midi_cursor(const struct midi_file *file, size_t track)
{
    return (struct cursor){.builder = file->builder,
                           .at = file->tracks[track].events.start,
                           .end = file->tracks[track].events.end};
}

/* synth.c. Fills file->notes. */
void nok__midi_play(struct midi_file *file);

#endif
