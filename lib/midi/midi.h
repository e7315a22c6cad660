/*
 * Standard MIDI files.
 *
 * In:  a file's bytes; or a song or a tune to write.
 * Out: the file's melody as a song or a tune; or a file.
 *
 * Reading has these steps:
 *  1. file.c finds the tracks and the tempos, past wrappers and false lengths.
 *  2. synth.c plays the events as a synthesizer would, which gives notes.
 *  3. voice.c makes one line of each channel of each track, and melody.c scores those.
 *  4. read.c takes one line. to_song.c writes it in the lengths of a ringtone. Or to_tune.c puts it
 *     on the file's beats, where tidy.c may simplify its rhythm.
 */
#ifndef MIDI_H
#define MIDI_H

#include "base/output.h"
#include "tune/builder.h"

song_reader nok__read_midi;
song_writer nok__write_midi;
tune_writer nok__write_midi_tune;

#endif
