/* Making MIDI files for tests. */
#ifndef MIDI_BUILDER_H
#define MIDI_BUILDER_H

#include <stddef.h>
#include <stdint.h>

struct file {
    size_t size;
    size_t track; /* where the open track's events start */
    uint8_t bytes[1 << 16];
};

#define ADD(file, literal) add(file, literal, sizeof(literal) - 1)
#define TEMPO_100 "\0\xFF\x51\3\x09\x27\xC0"

/* Returns a file with one open track, which the next call reuses. */
struct file *new_file(unsigned format, unsigned division);

void add_track(struct file *file);
void add(struct file *file, const char *bytes, size_t size);

/* The note starts `wait` ticks after the last event. Both times are below 16,384. */
void add_note(struct file *file, unsigned channel, unsigned key, unsigned wait, unsigned held);

#endif
