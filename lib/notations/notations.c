/* The table of notations, and what reading and writing any of them have in common. */
#include "notations.h"

#include <stdlib.h>

#include "midi/midi.h"
#include "rtttl/rtttl.h"
#include "tune/edits.h"
#include "tune/fit.h"

static void read_rtttl(struct builder *builder)
{
    builder->status = nok__read_rtttl(builder->text, builder->source->size, builder->song,
                                      builder->tune, builder->options, builder->listener);
    builder->loop = builder->tune ? builder->tune->loop : builder->song->loop;
}

static const struct {
    song_reader *read;
    song_writer *write;
    tune_writer *write_tune;
} notations[] = {
    [NOK_NOTATION_RTTTL] = {read_rtttl, nok__write_rtttl, nok__write_rtttl_tune},
    [NOK_NOTATION_COMPOSER] = {nok__read_composer, nok__write_composer, NULL},
    [NOK_NOTATION_KEYS] = {nok__read_keys, nok__write_keys, NULL},
    [NOK_NOTATION_IMELODY] = {nok__read_imelody, nok__write_imelody, nok__write_imelody_tune},
    [NOK_NOTATION_FLIPPER] = {nok__read_flipper, NULL, NULL},
    [NOK_NOTATION_MIDI] = {nok__read_midi, nok__write_midi, nok__write_midi_tune},
    [NOK_NOTATION_SONG] = {nok__read_song, NULL, NULL},
};

/* A finite loop is written out first, since its plays are no longer alike. */
static void drop_start(struct builder *builder)
{
    struct nok_song *song = builder->song;
    const size_t once = song->count;
    const double start = builder->source->start_ms / 1000.0;
    double seconds = 0;
    size_t first = 0;

    song->count *= plays_of(song->loop);
    if (song->count > song->capacity)
        return;
    for (size_t i = once; i < song->count; i++)
        song->notes[i] = song->notes[i - once];
    song->loop = song->loop == NOK_LOOP_ENDLESS ? song->loop : 0;
    for (;
         first < song->count && (seconds < start - 0.0005 || song->notes[first].pitch == NOK_PAUSE);
         first++)
        seconds += seconds_of(&song->notes[first]);
    if (first == song->count)
        nok__build_fail(builder, NOK_ERROR_EMPTY, nowhere,
                        "no note starts at %g seconds or later; the tune lasts %.2f", start,
                        seconds);
    song->count -= first;
    memmove(song->notes, song->notes + first, song->count * sizeof *song->notes);
}

/* Returns false for a wrong argument. */
static bool build(struct builder *builder, enum nok_notation notation)
{
    static const struct nok_read_options defaults = {.title = NULL};
    const struct nok_read_options *options = builder->options =
        builder->options ? builder->options : &defaults;

    if ((size_t)notation >= COUNT_OF(notations) || !is_usable_source(builder->source) ||
        !nok__read_options_are_valid(options) || !listener_is_valid(builder->listener))
        return false;
    builder->text = builder->source->bytes ? builder->source->bytes : "";
    builder->model.style = options->overrides & NOK_OVERRIDE_STYLE ? options->style : NOK_NATURAL;
    builder->model.volume =
        options->overrides & NOK_OVERRIDE_VOLUME ? options->volume : INITIAL_VOLUME;
    if (builder->song && builder->source->bytes != builder->song) {
        builder->song->count = 0;
        builder->song->title[0] = '\0';
    }
    notations[notation].read(builder);

    builder->loop = options->overrides & NOK_OVERRIDE_LOOP ? options->loop : builder->loop;
    if (notes_built(builder) == 0)
        nok__build_fail(builder, NOK_ERROR_EMPTY, nowhere, "the tune has no notes");
    if (notes_built(builder) * plays_of(builder->loop) > NOK_MAX_NOTES)
        nok__build_fail(builder, NOK_ERROR_LIMIT, nowhere,
                        "the tune plays more than the limit of %d notes", NOK_MAX_NOTES);
    return builder->status != NOK_ERROR_ARGUMENT;
}

enum nok_status nok_read(enum nok_notation notation, const struct nok_source *source,
                         struct nok_song *song, const struct nok_read_options *options,
                         const struct nok_listener *listener)
{
    struct builder builder = {
        .source = source, .song = song, .options = options, .listener = listener};

    if (!nok__song_is_usable(song) || !build(&builder, notation))
        return NOK_ERROR_ARGUMENT;
    song->loop = builder.loop;
    if (builder.status == NOK_OK && song->count <= song->capacity && builder.range.distance > 0)
        builder.status = nok__shift_into_range(song, &builder.range, builder.text, listener);
    /* A MIDI file has found the start by its own clock. */
    if ((builder.status == NOK_OK || builder.status == NOK_ERROR_BUFFER) && source->start_ms > 0 &&
        notation != NOK_NOTATION_MIDI)
        drop_start(&builder);
    if (builder.status == NOK_OK && song->count > song->capacity)
        builder.status = NOK_ERROR_BUFFER;
    if (builder.status != NOK_OK && builder.status != NOK_ERROR_BUFFER)
        song->count = 0;
    return builder.status;
}

static bool edits_are_valid(const struct nok_edits *edits)
{
    return (edits->has_start | edits->offers | edits->tidy) <= 1 &&
           is_zero(edits->reserved, sizeof edits->reserved);
}

static enum nok_status finish_tune(struct builder *builder)
{
    const struct nok_edits *edits = builder->edits;
    const uint32_t start_ms = builder->source->start_ms;
    const bool offers = edits->offers && edits->excerpt_ms > 0;
    struct nok_tune *tune = builder->tune;

    tune->loop = builder->loop;
    if (builder->status != NOK_OK)
        return builder->status;

    const size_t needed = start_ms > 0 || edits->excerpt_ms > 0 ? played_notes(tune) : tune->count;
    if (needed > tune->capacity) {
        tune->count = needed;
        return NOK_ERROR_BUFFER;
    }
    if (tune->timing == NOK_WRITTEN)
        nok__set_clock(tune);
    if (offers)
        nok__add_candidates(&builder->candidates, tune, edits->excerpt_ms, 0);

    const enum nok_status status =
        nok__edit(tune, edits, start_ms, builder->options->transpose, builder->listener);
    if (status == NOK_OK && offers)
        nok__choose_offers(&builder->candidates, tune);
    if (status == NOK_OK && tune->is_excerpt && edits->max_notes > 0 &&
        tune->count > edits->max_notes) {
        tune->count = nok__end_of_phrase(tune, edits->max_notes);
        tune->is_shortened = 1;
    }
    return status;
}

enum nok_status nok_tune_read(enum nok_notation notation, const struct nok_source *source,
                              struct nok_tune *tune, const struct nok_read_options *options,
                              const struct nok_edits *edits, const struct nok_listener *listener)
{
    static const struct nok_edits none = {.max_notes = 0};
    struct builder builder = {.source = source,
                              .tune = tune,
                              .edits = edits ? edits : &none,
                              .options = options,
                              .listener = listener};

    if (!nok__tune_is_usable(tune) || !edits_are_valid(builder.edits))
        return NOK_ERROR_ARGUMENT;
    *tune = (struct nok_tune){tune->notes, tune->capacity, .count = 0};

    const enum nok_status status =
        build(&builder, notation) ? finish_tune(&builder) : NOK_ERROR_ARGUMENT;
    free(builder.candidates.list);
    if (status != NOK_OK && status != NOK_ERROR_BUFFER)
        tune->count = 0;
    return status;
}

static tune_writer *writer_for(const struct nok_limits *limits)
{
    return limits && (size_t)limits->notation < COUNT_OF(notations)
               ? notations[limits->notation].write_tune
               : NULL;
}

enum nok_status nok_tune_fit(const struct nok_tune *tune, const struct nok_limits *limits,
                             struct nok_tune *fitted, const struct nok_listener *listener)
{
    if (!limits)
        return NOK_ERROR_ARGUMENT;

    const struct nok_limits all = limits->max_bytes > 0 ? nok__with_notation(*limits) : *limits;
    return nok__fit(tune, &all, writer_for(limits), fitted, listener);
}

static enum nok_status write_within(const struct nok_tune *tune, const struct nok_limits *limits,
                                    struct output *out)
{
    out->size = 0;
    return nok__is_within(tune, limits) ? writer_for(limits)(tune, limits, out) : NOK_ERROR_SONG;
}

/* The fit has let the tune pass as it is, but the notation cannot hold it so. */
static enum nok_status write_nearest(const struct nok_tune *tune, const struct nok_limits *limits,
                                     struct output *out)
{
    struct nok_tune near = {malloc(NOK_MAX_NOTES * sizeof *near.notes), .capacity = NOK_MAX_NOTES};
    enum nok_status status =
        near.notes ? nok_tune_fit(tune, limits, &near, NULL) : NOK_ERROR_MEMORY;

    if (status == NOK_OK)
        status = write_within(&near, limits, out);
    free(near.notes);
    return status;
}

enum nok_status nok_tune_write(const struct nok_tune *tune, const struct nok_limits *limits,
                               void *bytes, size_t capacity, size_t *size)
{
    struct output out = {bytes, capacity, 0};

    if (!writer_for(limits) || (!bytes && capacity > 0) || !size)
        return NOK_ERROR_ARGUMENT;

    enum nok_status status = nok__tune_check(tune, NULL);
    if (status == NOK_OK) {
        const struct nok_limits all = nok__with_notation(*limits);

        status = write_within(tune, limits->notation == NOK_NOTATION_MIDI ? limits : &all, &out);
        if (status == NOK_ERROR_SONG && limits->max_duration < all.max_duration &&
            nok__is_within(tune, limits))
            status = write_nearest(tune, &all, &out);
    }
    *size = status == NOK_OK ? out.size : 0;
    return *size > capacity ? NOK_ERROR_BUFFER : status;
}

static bool write_options_are_valid(const struct nok_write_options *options)
{
    return options->plain <= 1 && options->dot <= NOK_DOT_AFTER &&
           is_zero(options->reserved, sizeof options->reserved);
}

enum nok_status nok_write(enum nok_notation notation, const struct nok_song *song, void *bytes,
                          size_t capacity, size_t *size, const struct nok_write_options *options,
                          const struct nok_listener *listener)
{
    static const struct nok_write_options defaults = {.plain = 0};
    struct output out = {bytes, capacity, 0};
    struct title_units title;

    if ((size_t)notation >= COUNT_OF(notations) || !notations[notation].write ||
        (!bytes && capacity > 0) || !size || (options && !write_options_are_valid(options)) ||
        !listener_is_valid(listener))
        return NOK_ERROR_ARGUMENT;
    *size = 0;

    enum nok_status status = nok__song_check(song, &title, listener);
    if (status == NOK_OK)
        status = notations[notation].write(song, &out, options ? options : &defaults, listener);
    if (status != NOK_OK)
        return status;
    *size = out.size;
    return out.size <= capacity ? NOK_OK : NOK_ERROR_BUFFER;
}

enum nok_status nok_rtttl_write(const struct nok_song *song, char *text, size_t capacity,
                                size_t *size, const struct nok_listener *listener)
{
    return nok_write(NOK_NOTATION_RTTTL, song, text, capacity, size, NULL, listener);
}
