/*
 * Finding tunes in text.
 *
 * In:  the lines of one input: a list of tunes, source code, markup or prose.
 * Out: each tune as plain text for the library, with its true place.
 *
 * long_lines joins the lines of one string; surroundings cuts out what header finds, with the help
 * of literals and margins; line_kind judges the other lines, which go to open_tune or skipped.
 * other_notations knows the lines of all that is not RTTTL.
 */
#ifndef TUNES_H
#define TUNES_H

#include "long_lines.h"
#include "open_tune.h"
#include "skipped.h"
#include "surroundings.h"

/* Valid until the next is found. */
struct found_tune {
    enum nok_notation notation;
    struct text text;
    struct place place; /* its piece starts where the text does, and each byte keeps its offset */
    bool guessed;       /* it was not UTF-8 */
    bool exists;        /* if not, the input has no tune at all, and has had its error */
};

/* How far into a long line its lines and characters have been counted. */
struct counted {
    size_t offset, line, indent;
};

/* Large: make it static. */
struct tunes {
    struct diagnostics *diagnostics;
    bool found; /* any tune, good or bad */
    bool ended;
    bool has_line; /* one that has been read but not used up */
    bool is_plain; /* it is one tune as it stands */
    bool is_cut;   /* or else the cutter has it */
    bool has_tunes;
    bool has_cutout; /* one that waits for the open tune to go out first */
    struct line line;
    struct cutout cutout;
    struct counted counted;
    struct cutter cutter;
    struct skipped skipped;
    struct open_tune open;
    struct long_lines lines;
    char copy[LONGEST_LINE + TEXT_LIMIT + 1];
};

void tunes_open(struct tunes *tunes, struct input *input, struct diagnostics *diagnostics);

/* Starts the next tune's diagnostics, which may reject it already. False after the last. */
bool tunes_next(struct tunes *tunes, struct found_tune *tune);

/* Whether an operand that names no file is meant as a tune. */
bool may_be_tune(struct text operand);

#endif
