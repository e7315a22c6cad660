/* A MIDI voice as an exact tune: on the file's beats, as it was played or made tidy. */
#ifndef MIDI_TO_TUNE_H
#define MIDI_TO_TUNE_H

#include "voice.h"

/* A note on the file's beats. */
struct strike {
    double beat, end; /* the end is the next note's beat, unless a rest follows */
    double quarter;   /* seconds that a beat lasts there */
    const struct midi_note *note;
    unsigned lost; /* enum loss */
};

/* to_tune.c */
void nok__build_tune(const struct midi_file *file, const struct voice *voice,
                     struct nok_tune *tune);

/* tidy.c. Each strike's end is where it was let go. Returns how many are left. */
size_t nok__tidy(struct strike *strikes, size_t count);

#endif
