/* Where phrases start and end. */
#include "base/measures.h"
#include "excerpt.h"

#define ENOUGH 10.0 /* seconds that a ringtone should last */

enum {
    NEARBY = 8 /* onsets on either side that show the pace */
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

bool nok__starts_phrase(const struct melody *melody, size_t at)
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
