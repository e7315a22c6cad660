/* The voices of a MIDI file, each as one line of notes. */
#ifndef MIDI_VOICE_H
#define MIDI_VOICE_H

#include "file.h"

enum {
    CHORD_STEP = 60000 /* microseconds between two notes of a chord that is played by hand */
};

struct voice {
    size_t track;
    unsigned channel;
    bool is_drum;   /* it has a number, but is no melody, */
    bool is_silent; /* perhaps because its volume is 0 */
    size_t played;  /* notes in the file, without doubles */
    size_t count;   /* of those, in the line */
    struct midi_note *line;
    uint8_t lowest, highest;
    double score; /* as the melody, once that has been looked for */
};

struct voices {
    size_t count;
    struct voice *list; /* in the order of their numbers */
    struct midi_note *lines;
};

/* Close them even if the builder has failed. */
void nok__voices_open(struct voices *voices, const struct midi_file *file);
void nok__voices_close(struct voices *voices);

/* melody.c. The likeliest melody, or NULL if there are only drums. */
const struct voice *nok__find_melody(const struct voices *voices, const struct midi_file *file);

/* What a track's name says for its being the melody. */
double nok__score_name(const char *text, struct span name);

#endif
