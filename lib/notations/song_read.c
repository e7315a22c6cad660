/* A song as a source, so that the options which change a tune can act on it. */
#include "notations.h"

/* An option replaces the first tempo, style or volume for as long as that holds. */
void nok__read_song(struct builder *builder)
{
    const struct nok_song *song = builder->source->bytes;
    const unsigned overrides = builder->options->overrides;
    struct title_units title;
    unsigned changed = 0; /* the settings that have, so far */

    builder->status = builder->source->size == sizeof *song && song != builder->song
                          ? nok__song_check(song, &title, builder->listener)
                          : NOK_ERROR_ARGUMENT;
    if (builder->status != NOK_OK)
        return;
    if (builder->options->title || builder->tune)
        nok__build_title(builder, song->title, strlen(song->title), nowhere);
    else
        memcpy(builder->song->title, song->title, sizeof song->title);
    nok__build_tempo(builder, nok_tempo_bpm(song->notes->tempo), nowhere);
    builder->loop = song->loop;
    for (const struct nok_note *note = song->notes; note < song->notes + song->count; note++) {
        const struct nok_tune_note exact = exact_note(note);

        changed |= settings_differ(settings_after(initial_settings, song->notes),
                                   settings_after(initial_settings, note));
        if (changed & ONLY_TEMPO) {
            builder->model.tempo = note->tempo;
            builder->bpm = nok_tempo_bpm(note->tempo);
        }
        if (changed >> SETTING_STYLE & 1 || !(overrides & NOK_OVERRIDE_STYLE))
            builder->model.style = note->style;
        if (changed >> SETTING_VOLUME & 1 || !(overrides & NOK_OVERRIDE_VOLUME))
            builder->model.volume = note->volume;
        nok__build_note(builder, exact.key == NOK_NO_KEY ? REST : exact.key - SEMITONES,
                        exact.ticks, nowhere);
    }
}
