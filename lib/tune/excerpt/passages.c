/*
 * Which passage people know: the one that holds most of what the song plays, and of two such the
 * earlier. A motif is six steps in a row, and a passage covers each note that opens one of its own.
 */
#include <stdlib.h>

#include "base/measures.h"
#include "excerpt.h"

#define LATENESS 0.3  /* what it costs to start at the very end */
#define SHORTEST 12.0 /* seconds; a passage that has to end sooner costs SHORTNESS */
#define SHORTNESS 0.5

enum {
    MOTIF = 6,
    MOST_JUDGED = 256, /* onsets of a passage */
};

struct motif {
    uint32_t steps; /* one more than their number, in base 12; 0 for a free slot */
    uint32_t count; /* of notes that open it */
    size_t seen;    /* the last passage that has counted it */
};

struct survey {
    const struct melody *melody;
    size_t passages;
    struct motif **opened; /* by each onset, or NULL */
    size_t size;
    struct motif *motifs;
};

size_t nok__end_of_window(const struct melody *melody, size_t first, struct window window)
{
    const struct onset *onsets = melody->onsets;
    size_t end = first + 1;

    while (end < melody->count && onsets[end - 1].pause <= LONGEST_BRIDGE &&
           onsets[end].start + onsets[end].held - onsets[first].start <= window.seconds + 1e-6 &&
           onsets[end].index - onsets[first].index < window.notes)
        end++;
    return end;
}

/* By steps within the octave, since a last chorus is often higher; a repeated note is no step. */
static void list_motifs(struct survey *survey)
{
    const struct onset *onsets = survey->melody->onsets;
    struct motif *motif = NULL;
    uint32_t steps = 0;
    size_t known = 0;

    for (size_t at = survey->melody->count - 1; at-- > 0; survey->opened[at] = motif) {
        const int step = semitone_of(onsets[at + 1].key - onsets[at].key);

        if (step != 0) {
            steps = (steps * SEMITONES + (uint32_t)step) % (12 * 12 * 12 * 12 * 12 * 12);
            motif = ++known >= MOTIF ? &survey->motifs[(steps * 2654435761U >> 8) % survey->size]
                                     : NULL;
        }
        while (motif && motif->steps != 0 && motif->steps != steps + 1)
            motif = motif == survey->motifs ? motif + survey->size - 1 : motif - 1;
        if (motif)
            *motif = (struct motif){steps + 1, motif->count + 1, 0};
    }
}

/* With `takes`, the motifs of this passage count for nothing in later ones. */
static double score_start(struct survey *survey, size_t first, struct window window, bool takes)
{
    const struct melody *melody = survey->melody;
    const struct onset *onsets = melody->onsets;
    const size_t most = window.notes < MOST_JUDGED ? window.notes : MOST_JUDGED;
    const size_t end = nok__end_of_window(melody, first, (struct window){window.seconds, most});
    const double seconds = onsets[end - 1].start + onsets[end - 1].held - onsets[first].start;
    const double wanted = at_most(window.seconds * 0.8, SHORTEST);
    size_t covered = 0;

    survey->passages++;
    for (size_t at = first; at + MOTIF < end; at++) {
        struct motif *motif = survey->opened[at];

        if (motif && motif->seen != survey->passages) {
            covered += motif->count;
            *motif = (struct motif){motif->steps, takes ? 0 : motif->count, survey->passages};
        }
    }
    return (double)covered / (double)melody->count -
           LATENESS * onsets[first].start / onsets[melody->count].start -
           (seconds < wanted ? SHORTNESS * (1.3 - seconds / wanted) : 0);
}

/* The best start of a phrase that is not in the first half of a passage that has been taken. */
static bool choose_next(struct survey *survey, struct window window, size_t *starts, size_t count)
{
    const struct melody *melody = survey->melody;
    double best = -1e9;

    for (size_t at = 0; at < melody->count; at++) {
        bool is_new = at == 0 || nok__starts_phrase(melody, at);

        for (size_t i = 0; is_new && i < count; i++)
            is_new = distance_between(melody->onsets[at].start, melody->onsets[starts[i]].start) >
                     window.seconds / 3;

        const double score = is_new ? score_start(survey, at, window, false) : best;
        starts[count] = score > best ? at : starts[count];
        best = at_least(score, best);
    }
    score_start(survey, starts[count], window, true);
    return best > -1e9;
}

size_t nok__choose_starts(const struct melody *melody, struct window window, size_t *starts,
                          size_t most)
{
    starts[0] = 0;
    if (melody->count == 0 || nok__end_of_window(melody, 0, window) == melody->count)
        return 1;

    struct survey survey = {melody, 0, calloc(melody->count, sizeof(struct motif *)),
                            2 * melody->count, calloc(2 * melody->count, sizeof *survey.motifs)};
    size_t count = 0;
    if (survey.opened && survey.motifs) {
        list_motifs(&survey);
        for (; count < most; count++) {
            starts[count] = 0;
            if (!choose_next(&survey, window, starts, count))
                break;
        }
    }
    free(survey.opened);
    free(survey.motifs);
    return count;
}
