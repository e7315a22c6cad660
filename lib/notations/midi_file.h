/* A standard MIDI file as tracks of timed notes. */
#ifndef MIDI_FILE_H
#define MIDI_FILE_H

#include "builder.h"

enum midi_event {
    NOTE_OFF = 0x80,
    NOTE_ON = 0x90,
    PROGRAM_CHANGE = 0xC0,

    SYSTEM_EXCLUSIVE = 0xF0,
    SYSTEM_ESCAPE = 0xF7,
    META = 0xFF,
    META_TRACK_NAME = 0x03,
    META_END_OF_TRACK = 0x2F,
    META_TEMPO = 0x51,
};

enum {
    SMPTE = 0x8000, /* in the division */
    CHANNELS = 16,
    KEY_OF_C4 = 60, /* so a5, at 880 Hz, is 81 */
    HIGHEST_VELOCITY = 127,
    MICROSECONDS_A_MINUTE = 60000000,
};

struct midi_note {
    uint32_t start, end; /* microseconds, which is why a file may last an hour at most */
    uint8_t key, velocity, channel;
};

struct midi_tempo {
    uint64_t tick;
    double time;      /* microseconds */
    uint32_t quarter; /* likewise */
    uint32_t order;
};

struct midi_track {
    struct span events, name; /* in bytes */
    size_t note_count;        /* without drums */
};

struct midi_file {
    struct builder *builder;
    unsigned format;
    unsigned division;
    size_t track_count, tempo_count;
    struct midi_track *tracks;
    struct midi_tempo *tempos;      /* the first is at tick 0 */
    struct midi_note *notes, *line; /* each has room for any one track's */
};

/* Checks the whole file. Close it even if the builder has failed. */
void nok__midi_open(struct midi_file *file, struct builder *builder);
void nok__midi_close(struct midi_file *file);

/* Fills file->notes in the order of their starts, and file->tempos with those that apply. */
void nok__midi_load(struct midi_file *file, size_t track);

#endif
