#include "edits.h"

#include <stdlib.h>

#include "base/measures.h"
#include "excerpt/excerpt.h"

/* In seconds. */
#define LONG_REST 0.8 /* before which a note is held */
#define LONGEST_HOLD 2.0
#define SHORTEST_REST 0.25 /* that is left */

enum {
    STEADY_TICKS = 8 * NOK_TICKS_PER_QUARTER, /* a tempo that holds so long is meant */
    /* An excerpt whose median note is outside d5 to b6 is shifted until that lies in e5 to d#6. */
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

/* A finite loop cannot stay one if only its first play is cut, so its notes are repeated. */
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

/* The first note that sounds at this time or later; or tune->count. */
static size_t find_start(const struct nok_tune *tune, double start)
{
    size_t first = 0;

    while (first < tune->count &&
           (tune->notes[first].start < start - 0.0005 || tune->notes[first].key == NOK_NO_KEY))
        first++;
    return first;
}

/*
 * Gives all notes of a section their mean tempo, so that rubato does not become a change of tempo
 * at each note. A new section starts where a steady tempo is over a tenth off the mean so far.
 */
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
            for (const double first = section->bpm; section < run; section++) {
                section->lost |= distance_between(mean / section->bpm, 1) > 0.005 ? LOST_TIMING : 0;
                section->bpm = distance_between(mean / first, 1) < 1e-9 ? first : mean;
            }
            ticks = seconds = 0;
        }
        ticks += run_ticks;
        seconds += run_seconds;
    }
}

/*
 * Before a long rest a person holds the note, so that the tune does not seem to have stopped. It
 * gets a plain or dotted length, some of the rest stays, and no note starts at another time.
 */
static void hold_notes(struct nok_tune *tune)
{
    for (struct nok_tune_note *note = tune->notes; note + 2 < tune->notes + tune->count; note++) {
        struct nok_tune_note *rest = note + 1;

        if (note->key == NOK_NO_KEY || rest->key != NOK_NO_KEY || length_of(rest) < LONG_REST)
            continue;

        const double rate = note->ticks / length_of(note);
        const double most =
            rate * at_most(length_of(note) + length_of(rest) - SHORTEST_REST, LONGEST_HOLD);
        double ticks = WHOLE_TICKS;
        while (ticks > most)
            ticks /= 2;
        ticks *= ticks * 1.5 <= most ? 1.5 : 1;
        if (ticks > note->ticks) {
            rest->ticks -= (ticks - note->ticks) * rest->bpm / note->bpm;
            note->ticks = ticks;
            note->lost |= LOST_TIMING;
            rest->lost |= LOST_TIMING;
        }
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

static void transpose(struct nok_tune *tune, int semitones, const struct nok_listener *listener)
{
    const int octaves =
        tune->is_excerpt && tune->timing != NOK_WRITTEN ? octaves_to_loudness(tune) : 0;

    for (struct nok_tune_note *note = tune->notes; note < tune->notes + tune->count; note++)
        if (note->key != NOK_NO_KEY)
            note->key = (int16_t)(note->key + octaves * SEMITONES + semitones);
    if (octaves != 0)
        nok__report(listener, NOK_WARNING_SHIFT, nowhere,
                    "shifted the excerpt %s %d octave%s, to where buzzers are loud",
                    octaves > 0 ? "up" : "down", abs(octaves), abs(octaves) == 1 ? "" : "s");
}

enum nok_status nok__edit(struct nok_tune *tune, const struct nok_edits *edits, uint32_t start_ms,
                          int semitones, const struct nok_listener *listener)
{
    if (start_ms > 0 || edits->excerpt_ms > 0)
        write_out_loop(tune);
    tune->seconds = tune->notes[tune->count - 1].end;

    /* A tune that came as text keeps its opening pauses, unless a start is asked for. */
    const size_t first =
        start_ms > 0 || tune->timing != NOK_WRITTEN ? find_start(tune, start_ms / 1000.0) : 0;
    if (first == tune->count)
        return nok__report(listener, NOK_ERROR_EMPTY, nowhere,
                           "no note starts at %g seconds or later; the tune lasts %.2f",
                           start_ms / 1000.0, tune->seconds);
    if (edits->excerpt_ms > 0) {
        const enum nok_status status = nok__take_excerpt(tune, edits, first, listener);

        if (status != NOK_OK)
            return status;
    } else {
        tune->count -= first;
        memmove(tune->notes, tune->notes + first, tune->count * sizeof *tune->notes);
    }
    if (!tune->is_excerpt && edits->max_notes > 0 && tune->count > edits->max_notes) {
        nok__report_cut(tune, LOSS_BY_MAX_NOTES, "max_notes", edits->max_notes, tune->count,
                        listener);
        tune->count = edits->max_notes;
    }
    if (tune->timing == NOK_TIDIED) {
        even_out_tempo(tune);
        hold_notes(tune);
    }
    transpose(tune, semitones, listener);
    return NOK_OK;
}
