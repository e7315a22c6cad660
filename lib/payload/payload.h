/*
 * The binary ringtone of nok(5).
 *
 * In:  a payload's bytes, or a plan, which says how a song is cut into patterns.
 * Out: the payload's songs, through nok_decode(), or the plan's bytes.
 */
#ifndef PAYLOAD_H
#define PAYLOAD_H

#include <stdbool.h>

#include "base/title.h"
#include "bits.h"
#include "format.h"

/* A plain pattern may be of any length: the encoder goes on in further ones as needed. */
struct pattern {
    uint32_t start; /* the notes of one play */
    uint32_t length;
    uint8_t loop;
    uint8_t id;
    uint8_t
        lead; /* the settings to state for the first note that uses them, beside restated_for() */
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

/*
 * J2ME emulators go back to the initial scale and style at each pattern and at each of its loops.
 * So one that starts from other settings states these, whatever the pattern before it has left.
 */
static inline unsigned restated_for(struct settings opening)
{
    return settings_differ(opening, initial_settings) & (ONLY_SCALE | 1U << SETTING_STYLE);
}

/* Writes from the start of `writer`. Returns the number of patterns, which may be too many. */
size_t nok__write_payload(const struct plan *plan, const struct title_units *title,
                          struct bit_writer *writer);

/* All of a payload that is neither a pattern nor the last filler. */
size_t nok__bits_around_patterns(const struct nok_song *song);

#endif
