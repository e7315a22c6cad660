/*
 * Finding tunes in text.
 *
 * In:  one input: a list of tunes, source code, a table, markup, a log or prose; a MIDI file; or
 *      other binary data, whose strings binary.c finds.
 * Out: each tune as plain text for the library, with a way back to its true place.
 *
 * The lexer cuts the text into fields, so nothing here knows what a string or a comment is.
 *  1. A tune is known by its header (header.c), by its codes or keys (codes.c), or by its first
 * line (other_notations.c). Codes take their title and tempo from nearby fields (captions.c).
 *  2. ends.c says where its notes end in the field, and names.c where its name starts.
 *  3. If it reaches its line's end it stays open (open_tune.c), and wrapping.c says whether the
 * next line goes on with it.
 *  4. audit.c looks for traces of music in all that is left, and skipped.c counts the other lines.
 */
#ifndef TUNES_H
#define TUNES_H

#include "in_text.h"

/* One input at a time: its state is static. Returns whether it has a tune, good or bad. */
bool find_tunes(struct input *input, const struct tune_search *search);

/* Whether an operand that names no file is meant as a tune. */
bool may_be_tune(struct text operand);

#endif
