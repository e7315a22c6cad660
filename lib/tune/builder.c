#include "builder.h"

void nok__build_fail(struct builder *builder, unsigned code, struct span where, const char *format,
                     ...)
{
    va_list arguments;

    va_start(arguments, format);
    if (builder->status == NOK_OK)
        builder->status = nok__vreport(builder->listener, code, where, format, arguments);
    va_end(arguments);
}

void nok__build_warn(struct builder *builder, unsigned code, struct span where, const char *format,
                     ...)
{
    size_t i = 0;
    va_list arguments;

    while (i + 1 < COUNT_OF(builder->told) && builder->told[i] && builder->told[i] != format)
        i++;
    va_start(arguments, format);
    if (builder->status == NOK_OK && builder->told[i] != format)
        nok__vreport(builder->listener, code, where, format, arguments);
    va_end(arguments);
    builder->told[i] = format;
}

void nok__build_refuse(struct builder *builder, struct scanner *in, size_t start,
                       const char *reason)
{
    while (!scan_at_separator(in) && (in->at == start || !scan_is_apart(in)))
        scan_advance(in);

    const struct span item = {start, in->taken > start ? in->taken : start};
    nok__build_fail(builder, NOK_ERROR_NOTE, item, "'%s' %s", nok__quote(builder->text, item).text,
                    reason);
}

void nok__build_title(struct builder *builder, const char *name, size_t size, struct span where)
{
    const char *title = builder->options->title;

    size = title ? strlen(title) : size;
    if (!builder->tune)
        nok__title_from_name(builder->song, title ? title : name, size, where, builder->listener);
    else if (builder->status == NOK_OK)
        builder->status =
            nok__name_tune(builder->tune, title ? title : name, size, where, builder->listener);
}

void nok__build_tempo(struct builder *builder, uint32_t bpm, struct span where)
{
    bpm = builder->options->bpm ? builder->options->bpm : bpm;
    if (bpm == 0)
        nok__build_fail(builder, ERROR_OF_FIRST_TEMPO, where,
                        "found '%s'; expected a tempo above 0",
                        nok__quote(builder->text, where).text);
    builder->bpm = bpm;
    builder->model.tempo = nok__nearest_tempo(bpm);
    if (builder->tune && bpm > UINT16_MAX)
        nok__build_fail(builder, NOK_ERROR_CONTROL, where, "found '%s'; expected a tempo up to %d",
                        nok__quote(builder->text, where).text, UINT16_MAX);
    if (builder->tune)
        builder->tune->tempo_place = place_of_span(where);
    else if (nok_tempo_bpm(builder->model.tempo) != bpm)
        nok__build_warn(builder, NOK_WARNING_TEMPO, where,
                        "a ringtone has no tempo %u; using the nearest, %u", (unsigned)bpm,
                        nok_tempo_bpm(builder->model.tempo));
}

static bool set_length(struct nok_note *note, double ticks)
{
    for (note->modifier = NOK_PLAIN; note->modifier <= NOK_TWO_THIRDS; note->modifier++)
        for (note->duration = NOK_WHOLE; note->duration <= NOK_THIRTY_SECOND; note->duration++)
            if (nok_note_ticks(note) - ticks < 1e-6 && ticks - nok_note_ticks(note) < 1e-6)
                return true;
    return false;
}

static void add_to_song(struct builder *builder, int key, double ticks, struct span where)
{
    struct nok_note note = builder->model;
    const unsigned bpm = nok_tempo_bpm(note.tempo);
    unsigned faster = 1;

    /* A 64th or a 128th is a 32nd at a higher tempo, if there is one. */
    while (faster <= 4 &&
           (bpm * faster > nok_tempo_bpm(TEMPOS - 1) || !set_length(&note, ticks * faster)))
        faster *= 2;
    if (faster > 4)
        nok__build_fail(builder, NOK_ERROR_NOTE, where,
                        "'%s' has a length that a ringtone lacks; expected 1, 2, 4, 8, 16 or 32, "
                        "dotted or as a triplet",
                        nok__quote(builder->text, where).text);
    if (builder->status != NOK_OK)
        return;

    note.tempo = faster > 1 ? nok__nearest_tempo(bpm * faster) : note.tempo;
    if (faster > 1)
        nok__build_warn(builder, NOK_WARNING_SIXTY_FOURTH, where,
                        "a ringtone has no note as short as '%s'; it, and any like it, becomes a "
                        "longer one at a higher tempo",
                        nok__quote(builder->text, where).text);

    const int distance = builder->range.distance;
    if (key != REST)
        set_key(&builder->range, &note, key + builder->options->transpose, where);
    builder->range.key = builder->range.distance > distance ? key : builder->range.key;
    song_append(builder->song, note);
}

void nok__build_note(struct builder *builder, int key, double ticks, struct span where)
{
    if (notes_built(builder) == NOK_MAX_NOTES)
        nok__build_fail(builder, NOK_ERROR_LIMIT, where,
                        "the tune plays more than the limit of %d notes", NOK_MAX_NOTES);
    if (!builder->tune)
        add_to_song(builder, key, ticks, where);
    else if (ticks < (double)WHOLE_TICKS / SHORTEST_DURATION || ticks > 64.0 * WHOLE_TICKS)
        nok__build_fail(builder, NOK_ERROR_NOTE, where, "'%s' has an unknown length",
                        nok__quote(builder->text, where).text);
    else if (builder->status == NOK_OK)
        tune_append(
            builder->tune,
            (struct nok_tune_note){ticks, builder->bpm, .place = place_of_span(where),
                                   .key = (int16_t)(key == REST ? NOK_NO_KEY : key + SEMITONES),
                                   .style = builder->model.style, .volume = builder->model.volume});
}
