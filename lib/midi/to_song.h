/* A line of timed notes in the lengths of a ringtone, at the tempo that suits it best. */
#ifndef MIDI_TO_SONG_H
#define MIDI_TO_SONG_H

#include "base/measures.h"
#include "file.h"

/* The seconds from which a gap is a rest, by the seconds from its note's start to the next. */
static inline double shortest_rest(double interval)
{
    return at_most(at_least(interval * 0.2, 0.07), 0.3);
}

/* The line's keys are within the ringtone's range. */
void nok__build_line(const struct midi_file *file, const struct midi_note *line, size_t count);

#endif
