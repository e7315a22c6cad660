/* What is done to a tune once it has been read, and before it is fitted. */
#ifndef EDITS_H
#define EDITS_H

#include "builder.h"

/* Gives each note of a written tune its place on the tune's own clock. */
void nok__set_clock(struct nok_tune *tune);

/* The start, the excerpt, an even tempo for a tidy tune, the transposition, and the first notes. */
void nok__edit(struct builder *builder);

#endif
