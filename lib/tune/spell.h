/* Spelling a rhythm: writing it in the lengths that a target has, at one given tempo. */
#ifndef SPELL_H
#define SPELL_H

#include "tune.h"

/* The notes that are to be fitted. */
struct fitting {
    const struct nok_tune *tune;
    const struct nok_limits *limits;
    size_t count; /* how many notes are taken; more than the tune has if its loop is written out */
    bool mutes;   /* the target has no volume, so a note of volume 0 becomes a pause */
};

/* At which tempo the notes are written. 4c at b=200 sounds the same as 8c at b=100. */
struct pace {
    double scale;   /* multiplies each tempo and each length; the tempo is then rounded */
    unsigned fixed; /* if not 0, all notes are written at this tempo, and the scale is not used */
};

/* How well a rhythm could be written. */
struct spelled {
    double cost; /* about 1 for each note or pause, and more for each flaw */
    bool is_exact;
    double moved;   /* the most seconds by which a note starts early or late */
    size_t altered; /* how many notes got another length */
    struct nok_place first_altered;
    double bpm, rounded_bpm; /* the tempo that was rounded most, before and after */
};

static inline struct nok_tune_note note_to_fit(const struct fitting *fitting, size_t index)
{
    struct nok_tune_note note = *played_note(fitting->tune, index);

    note.origin = (uint32_t)index;
    if (fitting->mutes && note.volume == 0)
        note.key = NOK_NO_KEY;
    return note;
}

/*
 * Appends the notes to `out`, or with NULL only judges the pace. It gives up once the cost is over
 * the limit, and with `exactly` at the first note that cannot be written as it is.
 */
struct spelled nok__spell(const struct fitting *fitting, struct pace pace, bool exactly,
                          double limit, struct nok_tune *out);

/* A note that sounds, or a run of pauses, which stands for all that are like it. */
struct stretch {
    bool is_rest;
    double seconds;
    double squares; /* of its pauses' lengths, which tells two runs of the same seconds apart */
    size_t first, end;
    size_t times;
};

/*
 * The cheapest tempo in the range at which all stretches can be written exactly, or 0. A tempo
 * costs a little more the farther it is from the tune's own.
 */
unsigned nok__find_exact_bpm(const struct fitting *fitting, const struct stretch *stretches,
                             size_t count, double lowest, double highest);

/* The nearest tempo that the target has. */
unsigned nok__allowed_bpm(const struct nok_limits *limits, double bpm);

#endif
