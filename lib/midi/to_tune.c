#include "to_tune.h"

#include <stdlib.h>

#include "base/measures.h"
#include "to_song.h"

/* The file's tempos, each with the beat on which it starts. */
struct beats {
    const struct midi_file *file;
    double *starts;
};

/* The tempo in force at a time in microseconds, or on a beat. */
static size_t tempo_at(const struct beats *beats, double place, bool is_beat)
{
    size_t low = 0;

    for (size_t high = beats->file->tempo_count; high - low > 1;) {
        const size_t middle = low + (high - low) / 2;

        *((is_beat ? beats->starts[middle] - 1e-9 : beats->file->tempos[middle].time - 1) <= place
              ? &low
              : &high) = middle;
    }
    return low;
}

/* Times have been rounded to microseconds, so this goes back to the nearest tick. */
static double beat_at(const struct beats *beats, uint32_t time)
{
    const size_t i = tempo_at(beats, time, false);
    const double beat =
        beats->starts[i] + (time - beats->file->tempos[i].time) / beats->file->tempos[i].quarter;
    const unsigned division = beats->file->division;

    return division & SMPTE ? beat : (double)(uint64_t)(beat * division + 0.5) / division;
}

/* A tempo that changes within a note gives that note the mean. */
static double bpm_between(const struct beats *beats, double from, double to)
{
    const struct midi_tempo *tempos = beats->file->tempos;
    const size_t first = tempo_at(beats, from, true);
    const size_t last = tempo_at(beats, to - 1e-6, true);

    if (last <= first)
        return (double)MICROSECONDS_A_MINUTE / tempos[first].quarter;
    return (to - from) * MICROSECONDS_A_MINUTE /
           (tempos[last].time + (to - beats->starts[last]) * tempos[last].quarter -
            tempos[first].time - (from - beats->starts[first]) * tempos[first].quarter);
}

static void list_strikes(const struct beats *beats, const struct voice *voice,
                         struct strike *strikes)
{
    for (size_t i = 0; i < voice->count; i++) {
        const struct midi_note *note = &voice->line[i];
        const bool is_louder =
            i > 0 && abs(note->velocity - note[-1].velocity) > HIGHEST_VELOCITY / NOK_MAX_VOLUME;

        strikes[i] = (struct strike){
            beat_at(beats, note->start), beat_at(beats, note->end),
            beats->file->tempos[tempo_at(beats, note->start, false)].quarter / 1e6, note,
            (note->hides ? LOST_CHORD : 0U) | (note->slides ? LOST_SLIDE : 0U) |
                (is_louder ? LOST_LOUDNESS : 0U)};
    }
}

/* A natural note sounds for 7/8 of its length, and a gap that is short is no rest. */
static void end_as_played(struct strike *strikes, size_t count)
{
    for (struct strike *strike = strikes; strike < strikes + count; strike++) {
        const double length =
            at_least((strike->end - strike->beat) * 8 / 7, 1.0 / NOK_TICKS_PER_QUARTER);
        const double interval = strike + 1 < strikes + count ? strike[1].beat - strike->beat
                                                             : 2 * length + 1 / strike->quarter;
        const double gap = (interval - (strike->end - strike->beat)) * strike->quarter;

        strike->end =
            strike->beat +
            (gap < shortest_rest(interval * strike->quarter) || length > interval - 1e-3 ? interval
                                                                                         : length);
    }
}

static void add_strikes(const struct beats *beats, const struct strike *strikes, size_t count,
                        struct nok_tune *tune)
{
    const struct builder *builder = beats->file->builder;
    double scale = 1;

    /* --tempo replaces that of the first note from the start on, and scales the others. */
    for (size_t i = count; builder->options->bpm > 0 && i-- > 0 &&
                           strikes[i].note->start + 500.0 >= builder->source->start_ms * 1000.0;)
        scale = builder->options->bpm * strikes[i].quarter / 60;
    for (const struct strike *strike = strikes; strike < strikes + count; strike++) {
        const bool is_last = strike + 1 == strikes + count;
        const double ends[] = {strike->beat, strike->end, is_last ? strike->end : strike[1].beat};
        struct nok_tune_note note = {.start = strike->note->start / 1e6,
                                     .end = (is_last || strike->note->end < strike[1].note->start
                                                 ? strike->note->end
                                                 : strike[1].note->start) /
                                            1e6,
                                     .key = strike->note->key,
                                     .style = builder->model.style,
                                     .volume = builder->model.volume,
                                     .lost = (uint8_t)strike->lost};

        for (size_t i = 0; i < 2; i++, note = as_pause(note, 0)) {
            note.ticks = (ends[i + 1] - ends[i]) * NOK_TICKS_PER_QUARTER;
            if (note.ticks < 1e-6)
                continue;
            note.bpm = at_least(bpm_between(beats, ends[i], ends[i + 1]) * scale, 0.01);
            tune_append(tune, note);
        }
    }
}

void nok__build_tune(const struct midi_file *file, const struct voice *voice, struct nok_tune *tune)
{
    struct builder *builder = file->builder;
    const struct beats beats = {
        file, nok__midi_allocate(builder, file->tempo_count, sizeof *beats.starts)};
    struct strike *strikes = nok__midi_allocate(builder, voice->count, sizeof *strikes);
    size_t count = voice->count;

    if (strikes && beats.starts) {
        for (size_t i = 1; i < file->tempo_count; i++)
            beats.starts[i] =
                beats.starts[i - 1] +
                (file->tempos[i].time - file->tempos[i - 1].time) / file->tempos[i - 1].quarter;
        list_strikes(&beats, voice, strikes);
        tune->timing = builder->edits->tidy ? NOK_TIDIED : NOK_PLAYED;
        if (builder->edits->tidy)
            count = nok__tidy(strikes, count);
        else
            end_as_played(strikes, count);
        add_strikes(&beats, strikes, count, tune);
    }
    free(strikes);
    free(beats.starts);
}
