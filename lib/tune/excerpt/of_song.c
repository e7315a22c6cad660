/* nok_excerpt(): the excerpt of a song is that of the same notes as a tune, cut to a size in bytes.
 */
#include <stdlib.h>

#include "excerpt.h"
#include "song/rhythm.h"

enum {
    DEFAULT_MS = 30000,
    MOST_PAUSES = 8, /* that a shrunk silence takes */
};

static void append(void *song, struct nok_note note)
{
    song_append(song, note);
}

/* A shrunk silence may have any length, and is spelled in pauses. Nothing else has changed. */
static void append_exact(struct nok_song *song, const struct nok_tune_note *exact)
{
    struct nok_note note;
    struct rhythm rhythm;

    if (nok__song_note_of(exact, &note)) {
        song_append(song, note);
    } else if (exact->ticks >= GRAIN) {
        nok__rhythm_open(&rhythm, ANY_MODIFIER, ANY_MODIFIER);
        nok__play_step(
            &rhythm, nok__spell_step(&rhythm, &(struct step){exact->ticks, GRAIN / 4.0, {0, 0}, 1}),
            note, append, song);
    }
}

/* Ends the tune at earlier phrases until its song keeps to the limits. */
static enum nok_status cut_to_size(struct nok_tune *tune, const struct nok_excerpt_options *options,
                                   struct nok_song *song)
{
    size_t most = options->max_notes > 0 && options->max_notes < NOK_MAX_NOTES ? options->max_notes
                                                                               : NOK_MAX_NOTES;

    for (;;) {
        size_t kept = 0;

        for (song->count = 0; kept < tune->count && song->count <= most; kept++)
            append_exact(song, &tune->notes[kept]);
        if (song->count > most) {
            tune->count = nok__end_of_phrase(tune, kept - 1);
            continue;
        }
        most = song->count;

        const enum nok_status status =
            options->max_bytes > 0 ? nok_fit(song, options->max_bytes, options->encoding) : NOK_OK;
        if (status != NOK_OK || song->count == most)
            return status;
        most = song->count;
    }
}

/* The tune and `cut` bring the room for their notes. */
static enum nok_status take(struct nok_song *song, const struct nok_excerpt_options *options,
                            struct nok_tune *tune, struct nok_song *cut,
                            struct nok_passage *passage)
{
    const struct nok_edits edits = {.excerpt_ms = options->max_ms ? options->max_ms : DEFAULT_MS,
                                    .has_start = options->has_first};

    for (; tune->count < tune->capacity; tune->count++)
        tune->notes[tune->count] = exact_note(&song->notes[tune->count % song->count]);

    enum nok_status status = nok__take_excerpt(tune, &edits, options->first, NULL);
    if (status != NOK_OK || (status = cut_to_size(tune, options, cut)) != NOK_OK)
        return status;
    *passage = (struct nok_passage){
        tune->notes->origin, tune->notes[tune->count - 1].origin + 1, count_shrunk(tune), {0}};
    if (passage->first == 0 && passage->end == tune->capacity && passage->silences == 0)
        return NOK_OK;
    if (cut->count > song->capacity) {
        passage->end = cut->count;
        return NOK_ERROR_BUFFER;
    }
    memcpy(song->notes, cut->notes, cut->count * sizeof *song->notes);
    song->count = cut->count;
    song->loop = cut->loop;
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

    const size_t played = played_count(song);
    struct nok_tune tune = {malloc(played * sizeof *tune.notes), .capacity = played};
    struct nok_song cut = *song;

    cut.capacity = played * MOST_PAUSES;
    cut.notes = malloc(cut.capacity * sizeof *cut.notes);
    cut.loop = song->loop == NOK_LOOP_ENDLESS ? song->loop : 0;
    status = tune.notes && cut.notes ? take(song, options, &tune, &cut, passage) : NOK_ERROR_MEMORY;
    free(cut.notes);
    free(tune.notes);
    return status;
}
