/* Spelling a stretch of time in the lengths that a notation has: one note, and pauses after it. */
#ifndef RHYTHM_H
#define RHYTHM_H

#include "base/measures.h"
#include "song.h"

enum {
    GRAIN = 5,                /* ticks: every length is a multiple of it */
    LENGTHS = 24,             /* six durations, each with four modifiers */
    REACH = 6720 / GRAIN + 1, /* twice the longest */
    EFFORTS = 3,              /* one pause at most, two, or any number */

    /* Sets of enum nok_modifier. */
    ONLY_PLAIN = 1 << NOK_PLAIN,
    PLAIN_OR_DOTTED = ONLY_PLAIN | 1 << NOK_DOTTED,
    ANY_MODIFIER = 15,
};

struct length {
    uint16_t ticks;
    uint8_t duration, modifier;
};

struct rhythm {
    size_t note_count, pause_count;
    struct length notes[LENGTHS], pauses[LENGTHS]; /* the longest first */
    /*
     * Each is indexed by a silence in grains: the fewest pauses that make it, the first of those
     * pauses, and the nearest silence that each effort can make.
     */
    uint8_t pauses_for[REACH];
    uint8_t first_pause[REACH];
    uint16_t nearest[EFFORTS][REACH];
};

/* From one onset to the next, in ticks. Missing by a tolerance is as bad as a further pause. */
struct step {
    double interval, tolerance;
    double held[2], held_tolerance; /* either is a right length for the note; 0 for a rest */
};

struct spelling_of_step {
    const struct length *note; /* NULL for a rest */
    uint32_t silence;          /* ticks */
    uint32_t count;            /* of the note and its pauses */
    double cost;
};

void nok__rhythm_open(struct rhythm *rhythm, unsigned note_modifiers, unsigned pause_modifiers);

struct spelling_of_step nok__spell_step(const struct rhythm *rhythm, const struct step *step);

static inline uint32_t ticks_of(struct spelling_of_step spelling)
{
    return spelling.silence + (spelling.note ? spelling.note->ticks : 0);
}

typedef void note_taker(void *context, struct nok_note note);

/* Gives out the note, which is `model` in another length, and its pauses. */
void nok__play_step(const struct rhythm *rhythm, struct spelling_of_step spelling,
                    struct nok_note model, note_taker *take, void *context);

#endif
