/* The limits on size: notes, bytes of text or of a payload, slots, and an excerpt's seconds. */
#ifndef SIZES_H
#define SIZES_H

#include "base/output.h"

/*
 * How many of the fitted tune's first notes keep within the sizes; 0 for lack of memory. If that is
 * not all of them, it also tells whether the limit that cuts is max_bytes.
 */
size_t nok__notes_within(const struct nok_tune *fitted, const struct nok_limits *limits,
                         tune_writer *write, bool *by_bytes);

#endif
