/* A song for the device of --for, if there is one. */
#ifndef SONG_FOR_DEVICE_H
#define SONG_FOR_DEVICE_H

#include "options/devices.h"
#include "options/targets.h"

/* Before any cut: the title, and a loop that the device would ignore. */
void adapt_song(const struct options *options, struct nok_song *song, const struct result *result);

/* Keeps to the device's notes and pattern. Whole plays of a loop go first. */
void cut_for_device(const struct options *options, struct nok_song *song);

/* After the cuts: a lone note's loop, and warnings of what it plays wrongly all the same. */
void finish_adapting(const struct options *options, struct nok_song *song,
                     const struct result *result);

/* Makes the plays of a finite loop the song's own notes. */
void write_out_loop(struct nok_song *song);

#endif
