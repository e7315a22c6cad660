/* The end of the pipeline: numbering, selecting, splitting and writing the tunes of a run. */
#ifndef DELIVERY_H
#define DELIVERY_H

#include "convert.h"

/*
 * Counts a tune, good or bad, and returns whether it is wanted; if not, all that has been said of
 * it is dropped. The title and the text matter only to --select=TITLE.
 */
bool select_tune(struct run *run, const char *title, struct text text);

/* Writes the result, or its failure if it has been rejected. */
void deliver(struct run *run, struct result *result);

#endif
