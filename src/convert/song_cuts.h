/* Cutting a song to the limits of --max-notes, --fit and the device. */
#ifndef SONG_CUTS_H
#define SONG_CUTS_H

#include "convert.h"

/* Also adapts the song to the device. Says why if it fails. */
bool cut_song(const struct options *options, struct nok_song *song, const struct result *result);

#endif
