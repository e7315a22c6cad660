/*
 * Cutting a song into patterns: the default layout, loops, phrases, and fitting to a size.
 *
 * In:  a song and the options of nok_encode() or nok_fit().
 * Out: a plan, which payload/ turns into bytes.
 */
#ifndef COMPACT_H
#define COMPACT_H

#include "payload/payload.h"

/* Plans a valid song, an endless one as if it played once. Free the plan even on failure. */
bool nok__compact(const struct nok_song *song, const struct nok_encode_options *options,
                  struct plan *plan);
void nok__plan_free(struct plan *plan);

#endif
