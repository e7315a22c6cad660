/* A song measured for compaction: what any run of its notes costs, in constant time. */
#ifndef SCORE_H
#define SCORE_H

#include "payload/payload.h"

enum {
    /* Players differ on the first tempo and the first scale. */
    STATED_WHEN_COMPACT = ONLY_TEMPO | ONLY_SCALE
};

/* The place before a note, if the song were one plain pattern. */
struct mark {
    struct settings held;   /* what the notes before have left */
    struct settings needed; /* by the next note; the scale, by the next one that sounds */
    uint32_t bits;          /* of the instructions before */
    uint32_t instructions;
    uint32_t sounding; /* the next note that is no pause */
    uint8_t pending;   /* the settings in which held and needed differ */
    uint8_t restated;  /* those that a pattern which starts here states in any case */
};

struct score {
    size_t count;
    uint32_t *keys;     /* a number for each note: equal notes have equal keys */
    struct mark *marks; /* one more than there are notes */
    uint8_t bits_to_state[ALL_SETTINGS + 1];
    uint8_t instructions_to_state[ALL_SETTINGS + 1];
};

/* A run of notes, apart from the settings that have to be stated at its start. */
struct run {
    uint32_t bits;
    uint32_t instructions;
    unsigned used; /* the settings that its notes depend on */
};

static inline struct run score_run(const struct score *score, size_t start, size_t end)
{
    const struct mark *from = &score->marks[start];
    const struct mark *to = &score->marks[end];
    const unsigned used = from->sounding < end ? ALL_SETTINGS : PAUSE_SETTINGS;
    const unsigned lead = from->pending & used;

    return (struct run){to->bits - from->bits - score->bits_to_state[lead],
                        to->instructions - from->instructions - score->instructions_to_state[lead],
                        used};
}

/* The settings that a second play of the run would find changed. */
static inline unsigned score_wrap(const struct score *score, size_t start, size_t end)
{
    return settings_differ(score->marks[start].needed, score->marks[end].held);
}

/* Free the score even on failure. */
bool nok__score_open(struct score *score, const struct nok_note *notes, size_t count);
void nok__score_free(struct score *score);

#endif
