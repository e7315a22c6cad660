/* A song for a notation that has one tempo, and perhaps fewer lengths. */
#ifndef RETIME_H
#define RETIME_H

#include "rhythm.h"

struct timing_rules {
    const char *notation; /* its name, for warnings */
    unsigned lowest_bpm, highest_bpm;
    unsigned note_modifiers, pause_modifiers;
    bool ringtone_tempos; /* only those can be written */
    bool has_loops;       /* else a finite loop is written out */
    bool has_volume;      /* else a silent note becomes a pause */
};

struct retiming {
    const struct nok_song *song;
    const struct timing_rules *rules;
    bool mutes;    /* silent notes become pauses */
    bool as_it_is; /* the song keeps the rules already */
    unsigned bpm;  /* at which the lengths are right */
    unsigned written_bpm;
    struct rhythm rhythm;
};

/* Picks the tempo that keeps the onsets best, and warns of what is lost, style and volume too. */
void nok__retime(struct retiming *retiming, const struct nok_song *song,
                 const struct timing_rules *rules, const struct nok_listener *listener);

void nok__play_retimed(const struct retiming *retiming, note_taker *take, void *context);

#endif
