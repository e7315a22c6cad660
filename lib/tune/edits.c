#include "edits.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/measures.h"
#include "excerpt/excerpt.h"

enum {
    STEADY_TICKS =
        8 * NOK_TICKS_PER_QUARTER, /* for so long a tempo has to hold to be the music's */
    /* The middle note of an excerpt is left alone from d5 up to b6, and else brought near a5. */
    LOWEST_MIDDLE = 74,
    HIGHEST_MIDDLE = 95,
    LOUD_OCTAVE = 76,
};

void nok__set_clock(struct nok_tune *tune)
{
    double seconds = 0;

    for (struct nok_tune_note *note = tune->notes; note < tune->notes + tune->count; note++) {
        note->start = seconds;
        note->end = seconds += length_of(note);
    }
}

void nok__report_cut(const struct nok_tune *tune, const char *name, size_t kept, size_t whole,
                     const struct nok_listener *listener)
{
    double seconds[2] = {0, 0};

    for (size_t i = 0; i < whole; i++)
        seconds[i >= kept] += length_of(played_note(tune, i));
    nok__report(listener, NOK_WARNING_LOSS, span_of(played_note(tune, kept)->place),
                "%s keeps %zu of %zu notes, and cuts the last %zu (%.2f of %.2f seconds)", name,
                kept, whole, whole - kept, seconds[1], seconds[0] + seconds[1]);
}

/* The plays of a finite loop are no longer alike once the start is cut. */
static void write_out_loop(struct nok_tune *tune)
{
    const size_t once = tune->count;

    for (const size_t count = played_notes(tune); tune->count < count;) {
        struct nok_tune_note note = tune->notes[tune->count % once];
        const size_t plays = tune->count / once;

        note.start += (double)plays * tune->notes[once - 1].end;
        note.end += (double)plays * tune->notes[once - 1].end;
        tune_append(tune, note);
    }
    tune->loop = tune->loop == NOK_LOOP_ENDLESS ? tune->loop : 0;
}

static size_t find_start(struct builder *builder)
{
    const struct nok_tune *tune = builder->tune;
    const double start = builder->source->start_ms / 1000.0;
    size_t first = 0;

    while (first < tune->count &&
           (tune->notes[first].start < start - 0.0005 || tune->notes[first].key == NOK_NO_KEY))
        first++;
    if (first == tune->count)
        nok__build_fail(builder, NOK_ERROR_EMPTY, nowhere,
                        "no note starts at %g seconds or later; the tune lasts %.2f", start,
                        tune->notes[first - 1].end);
    return first;
}

/* Rubato, and a tempo that only drifts, give way to the mean; a new section keeps its own. */
static void even_out_tempo(struct nok_tune *tune)
{
    struct nok_tune_note *const end = tune->notes + tune->count;
    struct nok_tune_note *section = tune->notes;
    double ticks = 0; /* of the section, as are the seconds */
    double seconds = 0;

    for (struct nok_tune_note *run = section, *next = run; section < end; run = next) {
        double run_ticks = 0;
        double run_seconds = 0;

        for (; next < end && distance_between(next->bpm / run->bpm, 1) < 0.02; next++) {
            run_ticks += next->ticks;
            run_seconds += length_of(next);
        }

        const double mean = seconds > 0 ? ticks * 60 / NOK_TICKS_PER_QUARTER / seconds : 0;
        if (run == end || (ticks >= STEADY_TICKS && run_ticks >= STEADY_TICKS &&
                           distance_between(run->bpm / mean, 1) > 0.1)) {
            for (const double first = section->bpm; section < run; section++)
                section->bpm = distance_between(mean / first, 1) < 1e-9 ? first : mean;
            ticks = seconds = 0;
        }
        ticks += run_ticks;
        seconds += run_seconds;
    }
}

static int octaves_to_loudness(const struct nok_tune *tune)
{
    size_t counts[INT8_MAX + 1] = {0};
    size_t count = 0;
    int middle = 0;

    for (const struct nok_tune_note *note = tune->notes; note < tune->notes + tune->count; note++)
        if (note->key != NOK_NO_KEY && ++counts[note->key])
            count++;
    for (size_t below = counts[0]; 2 * below < count;)
        below += counts[++middle];
    return middle >= LOWEST_MIDDLE && middle <= HIGHEST_MIDDLE
               ? 0
               : (fold_key(middle, LOUD_OCTAVE, LOUD_OCTAVE + SEMITONES - 1) - middle) / SEMITONES;
}

static void transpose(struct builder *builder)
{
    struct nok_tune *tune = builder->tune;
    const int octaves =
        tune->is_excerpt && tune->timing != NOK_WRITTEN ? octaves_to_loudness(tune) : 0;

    for (struct nok_tune_note *note = tune->notes; note < tune->notes + tune->count; note++)
        if (note->key != NOK_NO_KEY)
            note->key = (int16_t)(note->key + octaves * SEMITONES + builder->options->transpose);
    if (octaves != 0)
        nok__build_warn(builder, NOK_WARNING_SHIFT, nowhere,
                        "shifted the excerpt %s %d octave%s, to where buzzers are loud",
                        octaves > 0 ? "up" : "down", abs(octaves), abs(octaves) == 1 ? "" : "s");
}

void nok__edit(struct builder *builder)
{
    const struct nok_edits *edits = builder->edits;
    struct nok_tune *tune = builder->tune;
    const bool cuts_start = builder->source->start_ms > 0 || tune->timing != NOK_WRITTEN;

    if (builder->source->start_ms > 0 || edits->excerpt_ms > 0)
        write_out_loop(tune);
    tune->seconds = tune->notes[tune->count - 1].end;

    const size_t first = cuts_start ? find_start(builder) : 0;
    if (builder->status == NOK_OK && edits->excerpt_ms > 0) {
        nok__take_excerpt(builder, first);
    } else if (builder->status == NOK_OK) {
        tune->count -= first;
        memmove(tune->notes, tune->notes + first, tune->count * sizeof *tune->notes);
    }
    if (builder->status != NOK_OK)
        return;
    if (!tune->is_excerpt && edits->max_notes > 0 && tune->count > edits->max_notes) {
        char name[48];

        snprintf(name, sizeof name, "--max-notes=%zu", edits->max_notes);
        nok__report_cut(tune, name, edits->max_notes, tune->count, builder->listener);
        tune->count = edits->max_notes;
    }
    if (tune->timing == NOK_TIDIED)
        even_out_tempo(tune);
    transpose(builder);
}
