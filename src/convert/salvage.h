/* --salvage, for a tune in text. */
#ifndef SALVAGE_H
#define SALVAGE_H

#include "paths.h"

/* Ends a damaged text before its fault, with a warning, if the notes up to there are sound. */
void salvage(struct tune_origin *origin, bool as_song, const struct result *result);

#endif
