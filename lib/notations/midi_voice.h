/* A voice of a MIDI file as one line of notes, and how much that is like a melody. */
#ifndef MIDI_VOICE_H
#define MIDI_VOICE_H

#include "midi_file.h"

struct voice {
    size_t track;
    unsigned channel;
    size_t played; /* notes in the file */
    size_t count;  /* of those, in the line */
    uint8_t lowest, highest;
    double score;
};

/* Takes the channel's top line from the notes into `line`, and measures it. */
struct voice nok__take_voice(const struct midi_note *notes, size_t count, unsigned channel,
                             struct midi_note *line);

/* What a track's name adds to the score of its voices. */
double nok__score_name(const char *text, struct span name);

#endif
