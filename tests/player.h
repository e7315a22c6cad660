/*
 * A second, deliberately separate reader of the encoder's payloads. It plays repeats in each way
 * that handsets do, so that tests can tell whether a payload sounds the same on all of them.
 */
#ifndef PLAYER_H
#define PLAYER_H

#include <stdbool.h>

#include "noktone.h"

/* Whether the payload plays exactly the song, with a finite loop in full, on every player. */
bool plays_as(const uint8_t *payload, size_t size, const struct nok_song *song);

/* The same on players that start in scale 0, as Android's does. */
bool plays_from_scale_0_as(const uint8_t *payload, size_t size, const struct nok_song *song);

/* The same on one device of --for; false for one that plays no payload. */
bool device_plays_as(const char *device, const uint8_t *payload, size_t size,
                     const struct nok_song *song);

#endif
