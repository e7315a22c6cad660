/* A line of timed notes in the lengths of a ringtone, at the tempo that suits it best. */
#ifndef MIDI_TIMING_H
#define MIDI_TIMING_H

#include "midi_file.h"

/* The line's keys are within the ringtone's range. */
void nok__build_line(const struct midi_file *file, const struct midi_note *line, size_t count);

#endif
