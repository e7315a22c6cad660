/* --excerpt: what it has taken, and what else it could. */
#ifndef EXCERPTS_H
#define EXCERPTS_H

#include "convert.h"

/* For a ringtone from text or a capture. It starts at this note, and keeps to all limits, the
 * device's too. */
enum nok_status take_excerpt(const struct run *run, size_t first, struct nok_song *song,
                             const struct result *result);

/* For a tune that was cut as it was read: the warning, and the offers of --verbose. */
void tell_excerpt(const struct run *run, const struct result *result, const struct nok_tune *tune);

#endif
