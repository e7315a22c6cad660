/*
 * Finding tunes in text.
 *
 * In:  the lines of one input: a list of tunes, source code, markup or prose.
 * Out: each tune as plain text for the library, with its true place.
 *
 * gather goes through the lines: long_lines joins those of one string; surroundings cuts out what
 * header finds, with the help of literals, margins and stops; line_kind judges the others, which go
 * to open_tune or skipped. other_notations knows the lines of all that is not RTTTL.
 */
#ifndef TUNES_H
#define TUNES_H

#include "gather.h"

/* Valid until the next is found. */
struct found_tune {
    enum nok_notation notation;
    struct text text;
    struct place place; /* its piece starts where the text does, and each byte keeps its offset */
    bool guessed;       /* it was not UTF-8 */
    bool exists;        /* if not, the input has no tune at all, and has had its error */
};

void tunes_open(struct tunes *tunes, struct input *input, struct diagnostics *diagnostics);

/* Starts the next tune's diagnostics, which may reject it already. False after the last. */
bool tunes_next(struct tunes *tunes, struct found_tune *tune);

/* Whether an operand that names no file is meant as a tune. */
bool may_be_tune(struct text operand);

#endif
