/* A song through --for, and then through a player with the device's habits. */
#ifndef TRIAL_H
#define TRIAL_H

#include "player.h"

struct trial {
    bool ran; /* the options go together, and the run succeeded */
    bool warned;
    bool right;  /* it plays as the song that went in */
    size_t size; /* of the payload or the text */
};

/* `device` is the player's. The options, of which one may be NULL, are nok2rtttl's. */
struct trial try_on(const char *device, const struct nok_song *song, const char *option,
                    const char *other);

/* For the devices that play RTTTL, to within 3% or 4 ms from onset to onset. */
bool device_plays_text_as(const char *device, const char *text, const struct nok_song *song);

#endif
