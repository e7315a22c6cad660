/* Finds RTTTL in binary data, such as a firmware image. Each string is read by itself. */
#ifndef BINARY_H
#define BINARY_H

#include "tunes.h"

/* Both return whether there was a tune. The first calls the second, which is in tunes.c. */
bool find_tunes_in_binary(struct input *input, const struct tune_search *search);
bool find_tunes_in_text(struct input *input, const struct tune_search *search);

#endif
