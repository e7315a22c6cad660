/* People also know a song by a riff that another voice plays near its opening. */
#include "base/measures.h"
#include "to_tune.h"
#include "tune/excerpt/excerpt.h"

enum {
    JUDGED = 48, /* notes of a voice's opening */
    FEWEST = 12, /* that make a riff */
};

/* The likelier a melody, and the sooner and more alone it comes in, the better. */
static double score_riff(const struct voice *voice, uint32_t song_start, uint32_t melody_start)
{
    const size_t count = voice->count < JUDGED ? voice->count : JUDGED;
    const double entry = (voice->line->start - song_start) / 1e6;
    unsigned pitches = 0;
    size_t moves = 0;

    for (size_t i = 1; i < count; i++) {
        pitches |= 1U << voice->line[i].key % SEMITONES;
        moves += voice->line[i].key != voice->line[i - 1].key;
    }

    const double seconds = (voice->line[count - 1].start - voice->line->start) / 1e6;
    size_t variety = 0;
    for (; pitches != 0; pitches &= pitches - 1)
        variety++;
    if (voice->count < FEWEST || variety < 3)
        return -1e9;
    return 0.5 * voice->score - 2 * logarithm(1 + entry / 4) +
           2 * (voice->line->start < melody_start) +
           at_most((double)moves / at_least(at_most(seconds, 60), 1), 3) +
           0.5 * at_most((double)variety, 6);
}

void nok__offer_voices(const struct midi_file *file, const struct voices *voices,
                       const struct voice *taken)
{
    struct nok_tune *tune = file->builder->tune;
    const struct voice *const end = voices->list + voices->count;
    uint32_t song_start = UINT32_MAX;
    double ceiling = 1e9;

    for (const struct voice *voice = voices->list; voice < end; voice++)
        song_start =
            !voice->is_drum && voice->line->start < song_start ? voice->line->start : song_start;
    while (tune->offer_count < COUNT_OF(tune->offers)) {
        const struct voice *best = NULL;
        double best_score = -1e8;

        for (const struct voice *voice = voices->list; voice < end; voice++) {
            const double score = voice == taken || voice->is_drum
                                     ? -1e9
                                     : score_riff(voice, song_start, taken->line->start);

            if (score > best_score && score < ceiling) {
                best = voice;
                best_score = score;
            }
        }
        if (!best)
            return;
        ceiling = best_score;
        tune->offers[tune->offer_count++] = (struct nok_offer){
            round_start(-1, best->line->start / 1e6), (uint16_t)(best - voices->list + 1), {0}};
    }
}
