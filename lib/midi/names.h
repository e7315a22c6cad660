/* The names in a MIDI file, and the one that is the song's title. */
#ifndef MIDI_NAMES_H
#define MIDI_NAMES_H

#include "voice.h"

enum {
    NAME_CHARACTERS = 40,
    NAME_SIZE = NAME_CHARACTERS * UTF8_MAX + 1,
};

/* Its track's name, or else its instrument. It is UTF-8 without control characters, for a message.
 */
const char *nok__voice_name(const struct midi_file *file, const struct voice *voice,
                            char name[NAME_SIZE]);

void nok__build_midi_title(const struct midi_file *file, const struct voices *voices, size_t track);

#endif
