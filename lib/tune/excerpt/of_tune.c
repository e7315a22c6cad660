/* The excerpt of an exact tune. */
#include <stdlib.h>

#include "base/measures.h"
#include "excerpt.h"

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

static double tail_of(const struct nok_tune_note *note)
{
    return length_of(note) * (8 - sounding_share(note)) / 8;
}

/* The caller frees the onsets, which are NULL for lack of memory. */
static struct melody melody_of(const struct nok_tune *tune)
{
    struct melody melody = {0, calloc(tune->count + 1, sizeof *melody.onsets)};
    struct onset *onset = melody.onsets;
    double time = 0;

    for (size_t i = 0; onset && i < tune->count;) {
        const struct nok_tune_note *note = &tune->notes[i];

        if (sounding_share(note) == 0 && ++i)
            continue;
        *onset = (struct onset){time, length_of(note), 0, i, false, note->key};
        while (++i < tune->count && sounding_share(&tune->notes[i]) == 0)
            onset->pause += length_of(&tune->notes[i]);

        const double pause = shrunk_silence(onset->pause, tail_of(note), note->bpm);
        onset->is_shrunk = pause != onset->pause;
        onset[1] = (struct onset){.start = time + onset->held, .index = onset->index + 1};
        time += onset++->held + pause;
        melody.count++;
    }
    return melody;
}

size_t nok__end_of_phrase(const struct nok_tune *tune, size_t most)
{
    const struct melody melody = melody_of(tune);
    size_t end = 0;

    while (end < melody.count && melody.onsets[end].index < most)
        end++;
    most = end > 0 ? melody.onsets[nok__choose_end(&melody, 0, end) - 1].index + 1 : most;
    free(melody.onsets);
    return most;
}

static uint32_t start_of(const struct nok_tune *tune, const struct melody *melody, size_t first)
{
    return round_start(first > 0 ? tune->notes[melody->onsets[first - 1].index].start : -1,
                       tune->notes[melody->onsets[first].index].start);
}

/* The voice's best other passage is offered first, then other voices, and then its further ones. */
static void offer(struct nok_tune *tune, size_t rank, uint32_t start_ms)
{
    const size_t at = rank == 0 ? 0 : tune->offer_count;

    if (at == COUNT_OF(tune->offers))
        return;
    tune->offer_count += tune->offer_count < COUNT_OF(tune->offers);
    memmove(tune->offers + at + 1, tune->offers + at,
            (tune->offer_count - at - 1) * sizeof *tune->offers);
    tune->offers[at] = (struct nok_offer){start_ms, tune->voice, {0}};
}

/* Keeps the notes from one onset up to the last before another, and shrinks their silences. */
static void keep(struct nok_tune *tune, const struct onset *first, const struct onset *end)
{
    const double last_end = tune->notes[end[-1].index].end;

    tune->count = 0;
    for (const struct onset *onset = first; onset < end; onset++) {
        struct nok_tune_note note = tune->notes[onset->index];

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
    const struct melody melody = melody_of(tune);
    const struct window window = {edits->excerpt_ms / 1000.0,
                                  edits->max_notes > 0 ? edits->max_notes : NOK_MAX_NOTES};
    const struct window likely = {window.seconds,
                                  edits->likely_notes > 0 && edits->likely_notes < window.notes
                                      ? edits->likely_notes
                                      : window.notes};
    size_t starts[1 + OWN_OFFERS] = {0};
    size_t first = 0;

    while (first < melody.count && melody.onsets[first].index < from)
        first++;

    const size_t chosen =
        first < melody.count
            ? nok__choose_starts(&melody, likely, starts, edits->offers ? COUNT_OF(starts) : 1)
            : 0;
    if (chosen > 0) {
        first = edits->has_start ? first : starts[0];

        const size_t end =
            nok__choose_end(&melody, first, nok__end_of_window(&melody, first, window));
        for (size_t i = 0, own = 0; edits->offers && i < chosen; i++)
            if (starts[i] != first)
                offer(tune, own++, start_of(tune, &melody, starts[i]));
        tune->is_excerpt = 1;
        tune->start_ms = start_of(tune, &melody, first);
        tune->is_shortened =
            melody.onsets[first].index > from || melody.onsets[end - 1].index + 1 < tune->count;
        keep(tune, &melody.onsets[first], &melody.onsets[end]);
        tune->silences = count_shrunk(tune);
        tune->is_shortened |= tune->silences > 0;
    }

    const bool is_silent = melody.onsets && first == melody.count;
    free(melody.onsets);
    if (is_silent)
        return nok__report(listener, NOK_ERROR_EMPTY, nowhere, "the tune has no note that sounds");
    return chosen > 0 ? NOK_OK : NOK_ERROR_MEMORY;
}
