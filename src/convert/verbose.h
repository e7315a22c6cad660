/* The line that --verbose prints for each tune. */
#ifndef VERBOSE_H
#define VERBOSE_H

#include "convert.h"

/* The line for a tune. For a device it has the bytes of the text in which that gets `played`. */
void describe_tune(const struct options *options, const struct result *result,
                   const struct nok_tune *played);

void describe_result(const struct result *result, size_t messages, const char *advice);

/* How many SMS a payload takes, even past NOK_MAX_PARTS. */
size_t count_messages(size_t bytes, enum nok_carrier carrier);

/* The line for a song. It also names what would save an SMS: loops, and the longest such title. */
void describe_with_advice(const struct options *options, const struct result *result);

#endif
