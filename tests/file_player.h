/* Models of the devices that take a program or a file of their own, and no RTTTL. */
#ifndef FILE_PLAYER_H
#define FILE_PLAYER_H

#include "text_player.h"

/* The names are those of --for, and "fmf" for a Flipper's file. */
bool has_file_player(const char *name);

/* Returns false if the device would refuse the text. */
bool play_file(const char *name, const char *text, struct score *score);

/* The same keys, and the same times within what the device is promised. */
bool sounds_alike(const char *name, const struct score *original, const struct score *played);

#endif
