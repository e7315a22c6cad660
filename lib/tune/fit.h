/* What the steps of the fit share. */
#ifndef FIT_H
#define FIT_H

#include "tune.h"

/* How the tune's time is written. */
struct pace {
    double scale;   /* each tempo and each length times this, and the tempo then rounded; */
    unsigned fixed; /* or, if this is not 0, the same seconds at this one tempo */
};

struct fitting {
    const struct nok_tune *tune;
    const struct nok_limits *limits;
    size_t count; /* of the tune's notes, with a loop written out if the limits have none */
    bool mutes;   /* a note of volume 0 is a pause */
    struct pace pace;
};

/* What writing the rhythm has come to. */
struct spelled {
    double cost;
    bool is_exact;
    double moved;   /* seconds by which a note starts early or late, at most */
    size_t altered; /* notes that have another length */
    struct nok_place first_altered;
    double bpm, rounded_bpm; /* the tempo that is farthest off, and what it has become */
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
 * spell.c. Writes the rhythm at a pace, into `out` unless that is NULL. It gives up once the cost
 * is over the limit, and with `exactly` at the first note that cannot be written as it is.
 */
struct spelled nok__spell(const struct fitting *fitting, struct pace pace, bool exactly,
                          double limit, struct nok_tune *out);

/* The tempo within the limits that is nearest. */
unsigned nok__allowed_bpm(const struct nok_limits *limits, double bpm);

/* tempo.c. Returns whether the tune can be written exactly at the pace that it sets. */
bool nok__choose_pace(struct fitting *fitting);

/* sizes.c. How many of the fitted tune's notes keep within the sizes; 0 for lack of memory. */
size_t nok__notes_within(const struct nok_tune *fitted, const struct nok_limits *limits);

#endif
