/* The names in a MIDI file, and the one that is the song's title. */
#ifndef MIDI_NAMES_H
#define MIDI_NAMES_H

#include "voice.h"

enum {
    NAME_CHARACTERS = 40,
    NAME_SIZE = NAME_CHARACTERS * UTF8_MAX + 1,
};

/* In UTF-8 and without control characters, for a message. */
const char *nok__track_name(const struct midi_file *file, size_t track, char name[NAME_SIZE]);

void nok__build_midi_title(const struct midi_file *file, const struct voices *voices, size_t track);

#endif
