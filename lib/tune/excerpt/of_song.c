/* The excerpt of a song, which keeps to a ringtone's lengths and to a size in bytes. */
#include <stdlib.h>

#include "excerpt.h"
#include "song/rhythm.h"

enum {
    DEFAULT_MS = 30000,
    MOST_PAUSES = 8,  /* that a shrunk silence takes */
    BYTES_A_NOTE = 2, /* with its share of changes of octave, and a little to spare */
};

struct cutting {
    struct nok_song song; /* without its long silences, and with a finite loop written out */
    struct melody melody;
    bool has_rhythm; /* its tables take long to make, and few songs need them */
    struct rhythm rhythm;
};

static void append(void *song, struct nok_note note)
{
    song_append(song, note);
}

static void add_shrunk_silence(struct cutting *cutting, struct nok_note model, double seconds)
{
    const struct step step = {
        seconds * nok_tempo_bpm(model.tempo) * NOK_TICKS_PER_QUARTER / 60, GRAIN / 4.0, {0, 0}, 1};

    if (!cutting->has_rhythm)
        nok__rhythm_open(&cutting->rhythm, ANY_MODIFIER, ANY_MODIFIER);
    cutting->has_rhythm = true;
    if (step.interval >= GRAIN)
        nok__play_step(&cutting->rhythm, nok__spell_step(&cutting->rhythm, &step), model, append,
                       &cutting->song);
}

/* Adds the silence after the last onset, which is the song's notes from there up to `end`. */
static bool add_silence(struct cutting *cutting, const struct nok_song *song, size_t end)
{
    struct onset *last = &cutting->melody.onsets[cutting->melody.count - 1];
    const struct nok_note *before = &song->notes[last->origin % song->count];
    const double tail = last->held * (8 - sounding_eighths(before)) / 8;

    for (size_t i = last->origin + 1; i < end; i++)
        last->pause += seconds_of(&song->notes[i % song->count]);

    const double left = nok__shrunk_silence(last->pause, tail, nok_tempo_bpm(before->tempo));
    const bool shrinks = left != last->pause;
    if (shrinks)
        add_shrunk_silence(cutting, *before, left);
    for (size_t i = last->origin + 1; i < end && !shrinks; i++)
        song_append(&cutting->song, song->notes[i % song->count]);
    return shrinks;
}

static void list_onsets(struct cutting *cutting, const struct nok_song *song, size_t first)
{
    struct melody *melody = &cutting->melody;
    size_t shrunk = 0;
    size_t timed = 0;
    double time = 0;

    for (size_t i = first; i < song->count * plays_of(song->loop); i++) {
        const struct nok_note *note = &song->notes[i % song->count];

        if (sounding_eighths(note) == 0)
            continue;
        shrunk += melody->count > 0 && add_silence(cutting, song, i);
        while (timed < cutting->song.count)
            time += seconds_of(&cutting->song.notes[timed++]);
        melody->onsets[melody->count++] = (struct onset){
            time, seconds_of(note), 0, timed, i, shrunk, note->scale * SEMITONES + note->pitch};
        song_append(&cutting->song, *note);
        melody->onsets[melody->count] =
            (struct onset){.start = time + seconds_of(note), .index = timed + 1};
    }
}

/* Narrows the song to the notes from one onset up to the last before another. */
static struct nok_song passage_of(const struct cutting *cutting, size_t first, size_t end)
{
    const struct onset *onsets = cutting->melody.onsets;
    struct nok_song passage = cutting->song;

    passage.notes += onsets[first].index;
    passage.capacity = passage.count = onsets[end - 1].index + 1 - onsets[first].index;
    return passage;
}

static struct window window_of(const struct nok_excerpt_options *options)
{
    return (struct window){(options->max_ms ? options->max_ms : DEFAULT_MS) / 1000.0,
                           options->max_notes && options->max_notes < NOK_MAX_NOTES
                               ? options->max_notes
                               : NOK_MAX_NOTES};
}

/* Lowers `end` to what the limits allow. */
static enum nok_status limit(const struct cutting *cutting,
                             const struct nok_excerpt_options *options, size_t first, size_t *end)
{
    for (struct window window = window_of(options);;) {
        const size_t most = nok__end_of_window(&cutting->melody, first, window);
        struct nok_song passage = passage_of(cutting, first, *end = most < *end ? most : *end);
        const enum nok_status status =
            options->max_bytes ? nok_fit(&passage, options->max_bytes, options->encoding) : NOK_OK;

        if (status != NOK_OK || passage.count == passage_of(cutting, first, *end).count)
            return status;
        window.notes = passage.count;
    }
}

static enum nok_status choose(const struct cutting *cutting,
                              const struct nok_excerpt_options *options, size_t *first, size_t *end)
{
    const struct melody *melody = &cutting->melody;
    struct window likely = window_of(options);
    enum nok_status status = limit(cutting, options, 0, end);

    if (status != NOK_OK || *end == melody->count)
        return status;
    if (options->max_bytes > 0 && options->max_bytes / BYTES_A_NOTE < likely.notes)
        likely.notes = options->max_bytes / BYTES_A_NOTE;
    if (!options->has_first && nok__choose_starts(melody, likely, first, 1) == 0)
        return NOK_ERROR_MEMORY;
    *end = melody->count;
    status = limit(cutting, options, *first, end);
    *end = nok__choose_end(melody, *first, *end);

    /* With compaction, fewer notes may take more bytes. */
    return status == NOK_OK ? limit(cutting, options, *first, end) : status;
}

static enum nok_status take(struct nok_song *song, struct cutting *cutting,
                            const struct nok_excerpt_options *options, struct nok_passage *taken)
{
    const struct onset *onsets = cutting->melody.onsets;
    size_t first = 0;
    size_t end = cutting->melody.count;
    const enum nok_status status =
        end > 0 ? choose(cutting, options, &first, &end) : NOK_ERROR_EMPTY;

    if (status != NOK_OK)
        return status;

    const struct nok_song passage = passage_of(cutting, first, end);
    *taken = (struct nok_passage){onsets[first].origin,
                                  onsets[end - 1].origin + 1,
                                  onsets[end - 1].shrunk - onsets[first].shrunk,
                                  {0}};
    if (taken->first == 0 && taken->end == song->count * plays_of(song->loop) &&
        taken->silences == 0)
        return NOK_OK;
    if (passage.count > song->capacity) {
        taken->end = passage.count;
        return NOK_ERROR_BUFFER;
    }
    memcpy(song->notes, passage.notes, passage.count * sizeof *song->notes);
    song->count = passage.count;
    song->loop = passage.loop;
    return NOK_OK;
}

enum nok_status nok_excerpt(struct nok_song *song, const struct nok_excerpt_options *options,
                            struct nok_passage *passage)
{
    static const struct nok_excerpt_options defaults = {.max_ms = 0};
    struct title_units title;

    options = options ? options : &defaults;
    if (!passage || options->has_first > 1 || (!options->has_first && options->first > 0) ||
        !is_zero(options->reserved, sizeof options->reserved))
        return NOK_ERROR_ARGUMENT;

    enum nok_status status = nok__song_check(song, &title, NULL);
    if (status != NOK_OK)
        return status;

    const size_t played = song->count * plays_of(song->loop);
    struct cutting *cutting = malloc(sizeof *cutting);
    struct nok_note *notes = malloc(played * MOST_PAUSES * sizeof *notes);
    struct onset *onsets = malloc((played + 1) * sizeof *onsets);
    status = NOK_ERROR_MEMORY;
    if (cutting && notes && onsets) {
        cutting->song = *song;
        cutting->song.notes = notes;
        cutting->song.capacity = played * MOST_PAUSES;
        cutting->song.count = 0;
        cutting->song.loop = song->loop == NOK_LOOP_ENDLESS ? song->loop : 0;
        cutting->melody = (struct melody){0, onsets};
        cutting->has_rhythm = false;
        list_onsets(cutting, song, options->first);
        status = take(song, cutting, options, passage);
    }
    free(onsets);
    free(notes);
    free(cutting);
    return status;
}
