/* The search of one text, from its first line to its last. */
#ifndef IN_TEXT_H
#define IN_TEXT_H

#include "search.h"

/* Returns whether there was a tune, good or bad. */
bool find_tunes_in_text(struct input *input, const struct tune_search *search);

/* Gives an input that has no tune its error. */
void refuse_input(const struct tune_search *search, struct place place, const char *message);

/* For inputs that were each optional, when none has had a tune. */
void report_no_tune(const char *source, const struct tune_search *search);

#endif
