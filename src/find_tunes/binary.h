/* Finds RTTTL in binary data, such as a firmware image. Each string is read by itself. */
#ifndef BINARY_H
#define BINARY_H

#include "search.h"

/* Returns whether there was a tune, good or bad. */
bool find_tunes_in_binary(struct input *input, const struct tune_search *search);

#endif
