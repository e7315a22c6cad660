#include "passages.h"

#include <stdlib.h>

enum {
    MOTIF = 6,
    MOST_JUDGED = 256, /* onsets of a passage */
};

struct motif {
    uint32_t steps; /* one more than their number, in base 12; 0 for a free slot */
    uint32_t count; /* of notes that open it */
    size_t seen;    /* one more than the start of the last passage that has counted it */
};

struct survey {
    const struct melody *melody;
    struct motif **opened; /* by each onset, or NULL */
    size_t size;
    struct motif *motifs;
};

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

static struct passage measure(const struct survey *survey, size_t first, double seconds)
{
    const struct melody *melody = survey->melody;
    const size_t end = nok__end_of_passage(melody, first, seconds, MOST_JUDGED);
    struct passage passage = {first, .seconds = seconds_between(melody, first, end)};
    unsigned pitches = 0;

    for (size_t at = first; at < end; at++) {
        const int key = melody->onsets[at].key;
        const int step = at > first ? abs(key - melody->onsets[at - 1].key) : 0;
        struct motif *motif = at + MOTIF < end ? survey->opened[at] : NULL;

        passage.steps += (step == 1 || step == 2) / (double)(end - first);
        passage.pitches += !(pitches >> semitone_of(key) & 1);
        pitches |= 1U << semitone_of(key);
        if (motif && motif->seen != first + 1) {
            const uint32_t bit = (motif->steps * 2654435761U >> 16) % (SIGNATURE_WORDS * WORD_BITS);

            motif->seen = first + 1;
            passage.covered += motif->count / (double)melody->count;
            passage.motifs++;
            passage.signature[bit / WORD_BITS] |= UINT64_C(1) << bit % WORD_BITS;
        }
    }
    return passage;
}

struct candidates nok__list_passages(const struct melody *melody, double seconds)
{
    struct survey survey = {melody, calloc(melody->count + 1, sizeof(struct motif *)),
                            2 * melody->count,
                            calloc(2 * melody->count + 1, sizeof *survey.motifs)};
    struct candidates passages = {NULL, 0};
    size_t starts = 0;

    for (size_t at = 0; at < melody->count; at++)
        starts += nok__starts_phrase(melody, at);
    if (survey.opened && survey.motifs && starts > 0 &&
        (passages.list = malloc(starts * sizeof *passages.list))) {
        list_motifs(&survey);
        for (size_t at = 0; at < melody->count; at++)
            if (nok__starts_phrase(melody, at))
                passages.list[passages.count++] = measure(&survey, at, seconds);
    }
    free(survey.opened);
    free(survey.motifs);
    return passages;
}
