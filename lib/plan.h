/* A plan says how a song is cut into patterns; the encoder turns it into bits. */
#ifndef PLAN_H
#define PLAN_H

#include <stdbool.h>

#include "format.h"

/* A plain pattern may be of any length: the encoder goes on in further ones as needed. */
struct pattern {
    uint32_t start; /* the notes of one play */
    uint32_t length;
    uint8_t loop;
    uint8_t id;
    uint8_t lead;    /* the settings to state for the first note that uses them */
    uint8_t restore; /* the settings to put back, after the last note, to the first one's */
    bool replay;
};

struct plan {
    struct nok_note *notes; /* the song's, with a finite loop unrolled */
    struct pattern *patterns;
    size_t count;
    size_t bits; /* of all the patterns */
};

/* The settings that a run of notes needs at its start. */
static inline struct settings opening_settings(const struct nok_note *notes, size_t count)
{
    size_t sounding = 0;

    while (sounding + 1 < count && notes[sounding].pitch == NOK_PAUSE)
        sounding++;
    return settings_after(settings_after(initial_settings, &notes[sounding]), &notes[0]);
}

/* The settings that a song states whether or not they differ from the initial ones. */
static inline unsigned always_stated(const struct nok_encode_options *options)
{
    return (options->compaction == NOK_COMPACT_NONE ? PAUSE_SETTINGS : ONLY_TEMPO) |
           (options->explicit_scale ? ONLY_SCALE : 0);
}

/* Plans a valid song, an endless one as if it played once. Free the plan even on failure. */
bool nok__compact(const struct nok_song *song, const struct nok_encode_options *options,
                  struct plan *plan);
void nok__plan_free(struct plan *plan);

/* All of a payload that is neither a pattern nor the last filler. */
size_t nok__bits_around_patterns(const struct nok_song *song);

#endif
