/* Goes through the lines of a text, and gathers those of one tune. */
#ifndef GATHER_H
#define GATHER_H

#include "long_lines.h"
#include "open_tune.h"
#include "skipped.h"
#include "surroundings.h"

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

/* Reads on until the open tune is whole, or an enclosed one waits as the cutout. */
void gather(struct tunes *tunes);

/* The cutout's text, and its notation, which is NULL for RTTTL. */
struct text cut_text(const struct tunes *tunes);
const struct text_notation *cut_notation(const struct tunes *tunes);

/* The place of an offset in the line. Offsets only rise, so a line is counted once. */
struct place place_at(struct tunes *tunes, size_t offset, size_t end);

#endif
