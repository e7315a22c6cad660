/* --excerpt: what it has taken, and what else it could. */
#ifndef EXCERPTS_H
#define EXCERPTS_H

#include "convert.h"

/*
 * For a ringtone from text or a capture. It starts at the note `first`, and keeps to all limits,
 * the device's too. Unless --start was given, it sets the start_ms that gives the same excerpt
 * again.
 */
enum nok_status take_excerpt(const struct options *options, size_t first, struct nok_song *song,
                             const struct result *result, uint32_t *start_ms);

/* For a tune that was cut as it was read: the warning, and the offers of --verbose. */
void tell_excerpt(const struct options *options, const struct result *result,
                  const struct nok_tune *tune);

#endif
