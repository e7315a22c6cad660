/* What all formats need to know of a song. */
#ifndef SONG_H
#define SONG_H

#include <stdbool.h>

#include "base/playing.h"
#include "base/title.h"
#include "settings.h"

/* By enum nok_pitch, as RTTTL spells them. */
extern const char nok__pitch_names[NOK_B + 1][3];

/* Whether a reader can fill the song. */
bool nok__song_is_usable(const struct nok_song *song);

bool nok__read_options_are_valid(const struct nok_read_options *options);

/* Whether a writer can take the song; if not, the listener is told why. Gives the title too. */
enum nok_status nok__song_check(const struct nok_song *song, struct title_units *title,
                                const struct nok_listener *listener);

/* Like a bit writer, a song counts on past its capacity. */
static inline void song_append(struct nok_song *song, struct nok_note note)
{
    if (song->count < song->capacity)
        song->notes[song->count] = note;
    song->count++;
}

#endif
