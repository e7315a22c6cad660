/* How a note plays, for the library and the commands alike. */
#ifndef PLAYING_H
#define PLAYING_H

#include "noktone.h"

static inline double seconds_of(const struct nok_note *note)
{
    return 60.0 * nok_note_ticks(note) / (NOK_TICKS_PER_QUARTER * nok_tempo_bpm(note->tempo));
}

/* How much of a note's length sounds, in eighths: its style. 0 for a pause or volume 0. */
static inline unsigned sounding_eighths(const struct nok_note *note)
{
    static const unsigned eighths[] = {[NOK_NATURAL] = 7, [NOK_CONTINUOUS] = 8, [NOK_STACCATO] = 4};

    return note->pitch == NOK_PAUSE || note->volume == 0 ? 0 : eighths[note->style];
}

#endif
