/* What the readers of Composer's codes and of its keys share. */
#ifndef COMPOSER_H
#define COMPOSER_H

#include "tune/builder.h"

enum {
    COMPOSER_OCTAVES = 3
};

/* Builds the title and the tempo, and returns a scanner over what follows them. */
struct scanner nok__read_composer_head(struct builder *builder);

/* `semitones` are above c, or REST. */
void nok__build_code(struct builder *builder, int semitones, bool sharp, unsigned octave,
                     double ticks, struct span where);

#endif
