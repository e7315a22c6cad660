/* --salvage, for a tune in text. */
#ifndef SALVAGE_H
#define SALVAGE_H

#include "paths.h"

/* Ends a damaged text before its fault, with a warning, if the notes up to there are sound. */
void salvage(struct tune_origin *origin, bool as_song, const struct result *result);

/* Whether the text can be read as an exact tune, even if it cannot be read as a song. */
bool is_sound_as_a_tune(const struct tune_origin *origin);

#endif
