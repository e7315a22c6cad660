/* Where phrases start and end, and which is the one that people know. */
#include <stdlib.h>

#include "excerpt.h"
#include "measures.h"

#define HOOK 15.0   /* seconds that a start is judged by */
#define ENOUGH 10.0 /* and that a ringtone should last */

enum {
    NEARBY = 8,        /* onsets on either side that show the pace */
    MOTIF = 8,         /* notes */
    MOST_JUDGED = 128, /* onsets of a passage */
    SLOT_BITS = 16,
};

static double interval_before(const struct melody *melody, size_t at)
{
    return melody->onsets[at].start - melody->onsets[at - 1].start;
}

/* How clearly a phrase ends before this onset: 0 amid even notes, and up to about 4. */
static double break_before(const struct melody *melody, size_t at)
{
    if (at == 0 || at == melody->count)
        return 4;

    const size_t from = at > NEARBY ? at - NEARBY : 1;
    const size_t to = at + NEARBY < melody->count ? at + NEARBY : melody->count - 1;
    double pace = 0;
    for (size_t i = from; i <= to; i++)
        pace += at_most(interval_before(melody, i), 1) / (double)(to - from + 1);

    const double ratio = interval_before(melody, at) / pace;
    return (ratio > 1 ? at_most(logarithm(ratio), 2.5) : 0) +
           at_most(melody->onsets[at - 1].pause, 3) / 2;
}

static bool starts_phrase(const struct melody *melody, size_t at)
{
    const double strength = break_before(melody, at);

    for (size_t i = at > 2 ? at - 2 : 0; strength > 0.5 && i <= at + 2 && i < melody->count; i++)
        if (break_before(melody, i) > strength)
            return false;
    return strength > 0.5;
}

size_t nok__choose_end(const struct melody *melody, size_t first, size_t end)
{
    const struct onset *onsets = melody->onsets;
    const double whole = onsets[end - 1].start + onsets[end - 1].held - onsets[first].start;
    const double least = whole >= ENOUGH && whole * 0.6 < ENOUGH ? ENOUGH : whole * 0.6;
    size_t best = end;
    double best_score = break_before(melody, end);

    for (size_t at = end - 1; at > first; at--) {
        const double seconds = onsets[at - 1].start + onsets[at - 1].held - onsets[first].start;
        const double score = break_before(melody, at) - 3 * (1 - seconds / whole);

        if (seconds < least)
            break;
        best = score > best_score ? at : best;
        best_score = score > best_score ? score : best_score;
    }
    return best;
}

/* All places where the song has one sequence of steps in one rhythm. */
struct motif {
    uint16_t count, first, last;
    uint16_t late; /* of those, in the last three tenths */
};

struct survey {
    const struct melody *melody;
    struct motif motifs[1 << SLOT_BITS];
    uint16_t slots[]; /* of the motif that each onset opens */
};

/* By steps, since a last chorus is often higher; and by longer or shorter, since singers vary. */
static uint16_t slot_of(const struct melody *melody, size_t at)
{
    uint32_t hash = 0;

    for (size_t i = at + 1; i < at + MOTIF && i < melody->count; i++) {
        const double ratio =
            i > at + 1 ? interval_before(melody, i) / interval_before(melody, i - 1) : 1;
        const int step = melody->onsets[i].key - melody->onsets[i - 1].key;

        hash = (hash + (uint32_t)(4 * (step + 64) + (ratio > 1.33) + 2 * (ratio < 0.75))) *
               2654435761U;
    }
    return (uint16_t)(hash >> (32 - SLOT_BITS));
}

static void list_motifs(struct survey *survey)
{
    for (size_t at = 0; at < survey->melody->count; at++) {
        struct motif *motif = &survey->motifs[survey->slots[at] = slot_of(survey->melody, at)];

        motif->first = motif->count++ == 0 ? (uint16_t)at : motif->first;
        motif->last = (uint16_t)at;
        motif->late = (uint16_t)(motif->late + (10 * at > 7 * survey->melody->count));
    }
}

/* Of the first seconds of a passage. Songs end on their chorus, and open with a verse. */
enum feature {
    RECURRENCE, /* the logarithm of how often its motifs come, on average */
    LAST,       /* how late in the song they come again, on average */
    LATEST,     /* and at most */
    LATE,       /* the logarithm of how often one comes near the end, at most */
    NEW,        /* how late they first come, up to a fifth of the song */
    LONG_NOTES, /* the logarithm of their length */
    SILENCES,   /* seconds that had to go, for each note */
    BREAK,      /* before it */
    TOO_SHORT,  /* seconds that it lacks, for the song's end or for the limit on notes */
    FEATURES
};

/* A linear fit to where karaoke files sing their titles; the last two are set by judgement. */
static const double weights[FEATURES] = {
    [RECURRENCE] = 0.04, [LAST] = 0.25,      [LATEST] = 0.45, [LATE] = 0.08,      [NEW] = 0.5,
    [LONG_NOTES] = 0.17, [SILENCES] = -0.25, [BREAK] = 0.03,  [TOO_SHORT] = -0.15};

static void measure_onset(const struct survey *survey, size_t at, double of[FEATURES])
{
    const struct onset *onset = &survey->melody->onsets[at];
    const struct motif *motif = &survey->motifs[survey->slots[at]];
    const double count = (double)survey->melody->count;
    const double last = motif->count > 1 ? motif->last / count : 0.5;

    of[RECURRENCE] += logarithm(motif->count);
    of[LAST] += last;
    of[LATEST] += beyond(last, of[LATEST]);
    of[LATE] += beyond(motif->count > 1 ? logarithm(1 + motif->late) : 0, of[LATE]);
    of[NEW] += at_most(motif->first / count, 0.2);
    of[LONG_NOTES] += logarithm(1 + beyond(32 * at_most(onset->held, 1.5), 1));
    of[SILENCES] += at_most(beyond(onset->pause, 1.5), 3);
}

static double score_start(const struct survey *survey, size_t first, double seconds, size_t notes)
{
    const struct melody *melody = survey->melody;
    const struct onset *onsets = melody->onsets;
    double of[FEATURES] = {[BREAK] = break_before(melody, first)};
    double score = 0;
    size_t end = first;
    size_t fitting = first;

    for (; end < melody->count && end - first < MOST_JUDGED &&
           onsets[end].start - onsets[first].start < at_most(seconds, HOOK);
         end++) {
        measure_onset(survey, end, of);
        fitting = onsets[end].index - onsets[first].index < notes ? end + 1 : fitting;
    }
    of[TOO_SHORT] = beyond(at_most(seconds, HOOK - 1), onsets[fitting].start - onsets[first].start);
    for (size_t i = 0; i < FEATURES; i++)
        score += weights[i] * of[i] /
                 (i == LATEST || i == LATE || i >= BREAK ? 1 : (double)(end - first));
    return score;
}

bool nok__choose_start(const struct melody *melody, double seconds, size_t notes, size_t *first)
{
    struct survey *survey = calloc(1, sizeof *survey + melody->count * sizeof *survey->slots);

    if (!survey)
        return false;
    survey->melody = melody;
    list_motifs(survey);
    *first = 0;

    double best = score_start(survey, 0, seconds, notes);
    for (size_t at = 1; at < melody->count; at++) {
        const double score =
            starts_phrase(melody, at) ? score_start(survey, at, seconds, notes) : best;

        *first = score > best ? at : *first;
        best = score > best ? score : best;
    }
    free(survey);
    return true;
}
