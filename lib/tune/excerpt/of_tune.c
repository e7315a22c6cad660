/* The excerpt of an exact tune. */
#include <stdlib.h>

#include "base/measures.h"
#include "passages.h"

/* A start scores the share of the song that its passage covers, less these costs. */
#define CLEAR_GAP 1.5  /* people seldom start after a weaker break between phrases */
#define WEAK_START 0.1 /* the cost of doing so */
#define LATENESS 0.35  /* the cost of starting at the very end */
#define SHORTEST 12.0  /* seconds */
#define SHORTNESS 0.5  /* about the cost of a passage that has to end sooner */

/* Returns melody->count for lack of memory. */
static size_t choose_start(const struct melody *melody, double seconds)
{
    if (nok__end_of_passage(melody, 0, seconds, SIZE_MAX) == melody->count)
        return 0;

    const struct candidates passages = nok__list_passages(melody, seconds);
    const double wanted = at_most(seconds * 0.8, SHORTEST);
    size_t best = melody->count;
    double best_score = -1e9;
    for (const struct passage *passage = passages.list; passage < passages.list + passages.count;
         passage++) {
        const struct onset *onset = &melody->onsets[passage->first];
        const double score =
            passage->covered - LATENESS * onset->start / melody->onsets[melody->count].start -
            WEAK_START * (onset->gap <= CLEAR_GAP) -
            (passage->seconds < wanted ? SHORTNESS * (1.3 - passage->seconds / wanted) : 0);

        best = score > best_score ? passage->first : best;
        best_score = at_least(score, best_score);
    }
    free(passages.list);
    return best;
}

/* Keeps the notes from one onset up to the last before another, and shrinks their silences. */
static void keep(struct nok_tune *tune, const struct onset *first, const struct onset *end)
{
    const double last_end = tune->notes[end[-1].index].end;

    tune->count = 0;
    for (const struct onset *onset = first; onset < end; onset++) {
        struct nok_tune_note note = tune->notes[onset->index];

        note.origin = (uint32_t)onset->index;
        if (onset > first && onset[-1].is_shrunk)
            note.lost |= LOST_SILENCE;
        tune_append(tune, note);
        if (onset + 1 == end)
            break;

        const double ticks =
            (onset[1].start - onset->start - onset->held) * note.bpm * NOK_TICKS_PER_QUARTER / 60;
        if (onset->is_shrunk && ticks > 1e-3)
            tune_append(tune, as_pause(note, ticks));
        for (size_t i = onset->index + 1; !onset->is_shrunk && i < onset[1].index; i++)
            tune_append(tune, tune->notes[i]);
    }
    tune->notes[tune->count - 1].end = last_end;
}

enum nok_status nok__take_excerpt(struct nok_tune *tune, const struct nok_edits *edits, size_t from,
                                  const struct nok_listener *listener)
{
    const struct melody melody = nok__melody_of(tune);
    const double seconds = edits->excerpt_ms / 1000.0;
    size_t first = 0;

    while (first < melody.count && melody.onsets[first].index < from)
        first++;

    const bool is_silent = melody.onsets && first == melody.count;
    if (first < melody.count && !edits->has_start)
        first = choose_start(&melody, seconds);
    if (first < melody.count) {
        const size_t end = nok__end_of_passage(&melody, first, seconds, SIZE_MAX);

        tune->is_excerpt = 1;
        tune->max_ms = edits->excerpt_ms;
        tune->start_ms = start_ms_of(tune, &melody, first);
        tune->is_shortened =
            melody.onsets[first].index > from || melody.onsets[end - 1].index + 1 < tune->count;
        keep(tune, &melody.onsets[first], &melody.onsets[end]);
        tune->silences = count_shrunk(tune);
        tune->is_shortened |= tune->silences > 0;
        /* A lone note that was held for longer is let go. */
        if (tune->timing != NOK_WRITTEN && length_of(tune->notes) > seconds) {
            tune->notes->ticks *= seconds / length_of(tune->notes);
            tune->is_shortened = 1;
        }
    }
    free(melody.onsets);
    if (is_silent)
        return nok__report(listener, NOK_ERROR_EMPTY, nowhere, "the tune has no note that sounds");
    return first < melody.count ? NOK_OK : NOK_ERROR_MEMORY;
}
