#include "phrases.h"

#include <stdlib.h>

#include "base/measures.h"

/* In seconds. */
#define SHRUNK_SILENCE 1.0 /* about what a long one becomes */
#define LONGEST_BRIDGE 8.0 /* a passage that is long enough ends at a longer silence */

#define WEAKEST_GAP 0.5 /* before a phrase */

enum {
    NEARBY = 8 /* onsets on either side that show the pace */
};

/*
 * What is left of a silence after a note whose last `tail` seconds are silent too. Whole beats go,
 * so that the next note stays in step; of a slow beat, halves or quarters.
 */
static double shrunk_silence(double seconds, double tail, double bpm)
{
    double beat = 60 / bpm;

    if (seconds + tail <= LONGEST_SILENCE || seconds <= SHRUNK_SILENCE)
        return seconds;
    while (beat > SHRUNK_SILENCE)
        beat /= 2;
    return beyond(
        seconds,
        beat * (double)(uint64_t)(beyond(seconds, beyond(SHRUNK_SILENCE, tail)) / beat + 0.5));
}

static double interval_before(const struct melody *melody, size_t at)
{
    return melody->onsets[at].start - melody->onsets[at - 1].start;
}

/* A phrase ends after a note that is long for its surroundings, or after a rest. */
static double gap_before(const struct melody *melody, size_t at)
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

struct melody nok__melody_of(const struct nok_tune *tune)
{
    struct melody melody = {0, calloc(tune->count + 1, sizeof *melody.onsets)};
    struct onset *onset = melody.onsets;
    double time = 0;

    for (size_t i = 0; onset && i < tune->count;) {
        const struct nok_tune_note *note = &tune->notes[i];

        if (sounding_share(note) == 0 && ++i)
            continue;
        *onset = (struct onset){time, length_of(note), .index = i, .key = note->key};
        while (++i < tune->count && sounding_share(&tune->notes[i]) == 0)
            onset->pause += length_of(&tune->notes[i]);

        const double pause = shrunk_silence(onset->pause, tail_of(note), note->bpm);
        onset->is_shrunk = pause != onset->pause;
        onset[1] = (struct onset){.start = time + onset->held, .index = onset->index + 1};
        time += onset++->held + pause;
        melody.count++;
    }
    for (size_t at = 0; onset && at <= melody.count; at++)
        melody.onsets[at].gap = gap_before(&melody, at);
    return melody;
}

bool nok__starts_phrase(const struct melody *melody, size_t at)
{
    const double gap = melody->onsets[at].gap;

    for (size_t i = at > 2 ? at - 2 : 0; gap > WEAKEST_GAP && i <= at + 2 && i < melody->count; i++)
        if (melody->onsets[i].gap > gap)
            return false;
    return gap > WEAKEST_GAP;
}

/*
 * The clearest end of a phrase that is not much sooner than `end`. To end before ENOUGH costs so
 * much, where the passage could be that long.
 */
static size_t choose_end(const struct melody *melody, size_t first, size_t end, double shortness)
{
    const double whole = seconds_between(melody, first, end);
    size_t best = end;
    double best_score = melody->onsets[end].gap;

    for (size_t at = end - 1; at > first && seconds_between(melody, first, at) >= whole * 0.6;
         at--) {
        const double seconds = seconds_between(melody, first, at);
        const double score = melody->onsets[at].gap - 3 * (1 - seconds / whole) -
                             shortness * (seconds < ENOUGH && whole >= ENOUGH);

        best = score > best_score ? at : best;
        best_score = at_least(score, best_score);
    }
    return best;
}

size_t nok__end_of_passage(const struct melody *melody, size_t first, double seconds, size_t most)
{
    size_t end = first + 1;

    while (end < melody->count && end - first < most &&
           seconds_between(melody, first, end + 1) <= seconds + 1e-6 &&
           (melody->onsets[end - 1].pause <= LONGEST_BRIDGE ||
            seconds_between(melody, first, end) < ENOUGH))
        end++;
    return choose_end(melody, first, end, 1e9);
}

size_t nok__end_of_phrase(const struct nok_tune *tune, size_t most)
{
    const struct melody melody = nok__melody_of(tune);
    size_t end = 0;

    while (end < melody.count && melody.onsets[end].index < most)
        end++;
    most = end > 0 ? melody.onsets[choose_end(&melody, 0, end, 0.5) - 1].index + 1 : most;
    free(melody.onsets);
    return most;
}
