/* A tune through --for, and then through a player with the device's habits. */
#ifndef TRIAL_H
#define TRIAL_H

#include "file_player.h"
#include "player.h"

struct trial {
    bool ran; /* the options go together, and the run succeeded */
    bool warned;
    bool is_silent;     /* it was said that nothing would be heard */
    bool right;         /* it plays as what went in */
    const char *output; /* until the next trial */
};

/* For a device that takes a payload. The options, of which one may be NULL, are nok2rtttl's. */
struct trial try_on(const char *device, const struct nok_song *song, const char *option,
                    const char *other);

/* For one that takes text, or "exact" or "fmf". It has not run if the device cannot play the
 * output. */
struct trial try_text(const char *device, const char *text, const struct score *original,
                      struct score *played);

#endif
