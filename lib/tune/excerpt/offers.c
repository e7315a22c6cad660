/* Other passages that people may know a song by, such as a riff that another voice plays near its
 * opening. */
#include <stdlib.h>

#include "base/measures.h"
#include "passages.h"

#define NO_OFFER (-1e9)
#define LIKENESS 30.0  /* the cost of sharing all motifs with the passages that have been taken */
#define MOST_ALIKE 0.7 /* the share beyond which a passage is no other one */

void nok__add_candidates(struct candidates *candidates, const struct nok_tune *tune,
                         uint32_t excerpt_ms, double bonus)
{
    const struct melody melody = nok__melody_of(tune);
    const struct candidates own = nok__list_passages(&melody, excerpt_ms / 1000.0);
    struct passage *list =
        own.list ? realloc(candidates->list, (candidates->count + own.count) * sizeof *list) : NULL;

    candidates->list = list ? list : candidates->list;
    for (size_t i = 0; list && i < own.count; i++) {
        struct passage passage = own.list[i];

        /* The weights were fitted to ringtones that people wrote; see tests/bench/README. */
        passage.offer =
            (struct nok_offer){start_ms_of(tune, &melody, passage.first), tune->voice, {0}};
        passage.score = bonus + 18 * passage.covered -
                        2.8 * logarithm(1 + passage.offer.start_ms / 4000.0) +
                        3.2 * logarithm(1 + (double)passage.motifs) + 6.7 * passage.steps;
        if (passage.pitches > 2 && passage.motifs > 0)
            list[candidates->count++] = passage;
    }
    free(own.list);
    free(melody.onsets);
}

/* The share of the passage's motifs that a signature has too. */
static double share_in(const struct passage *passage, const uint64_t *signature)
{
    size_t counts[2] = {0, 0};

    for (size_t i = 0; i < SIGNATURE_WORDS; i++)
        for (uint64_t bits = passage->signature[i]; bits != 0; bits &= bits - 1)
            counts[signature[i] >> lowest_bit(bits) & 1]++;
    return (double)counts[1] / (double)(counts[0] + counts[1]);
}

/* Returns NULL if none is left that is worth a click. */
static const struct passage *choose_next(const struct candidates *candidates, const uint64_t *taken,
                                         double least_seconds)
{
    const struct passage *best = NULL;
    double best_score = NO_OFFER;

    for (const struct passage *passage = candidates->list;
         passage < candidates->list + candidates->count; passage++) {
        const double alike = share_in(passage, taken);

        if (passage->seconds >= least_seconds && alike <= MOST_ALIKE &&
            passage->score - LIKENESS * alike > best_score) {
            best = passage;
            best_score = passage->score - LIKENESS * alike;
        }
    }
    return best;
}

void nok__choose_offers(const struct candidates *candidates, struct nok_tune *excerpt)
{
    const struct melody melody = nok__melody_of(excerpt);
    const struct candidates own = nok__list_passages(&melody, 1e9);
    const double enough = at_most(ENOUGH, excerpt->max_ms / 1000.0 * 0.6);
    uint64_t taken[SIGNATURE_WORDS] = {0};
    double least_seconds = 0;

    for (size_t i = 0; i < candidates->count; i++)
        least_seconds = candidates->list[i].seconds >= enough ? enough : least_seconds;
    for (const struct passage *last = own.list;
         last && excerpt->offer_count < COUNT_OF(excerpt->offers);) {
        for (size_t i = 0; i < SIGNATURE_WORDS; i++)
            taken[i] |= last->signature[i];
        if ((last = choose_next(candidates, taken, least_seconds)))
            excerpt->offers[excerpt->offer_count++] = last->offer;
    }
    free(own.list);
    free(melody.onsets);
}
