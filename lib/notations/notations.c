/* The table of notations, and what reading and writing any of them have in common. */
#include "notations.h"

#include "rtttl/rtttl.h"

static void read_rtttl(struct builder *builder)
{
    builder->status = nok_rtttl_read(builder->text, builder->source->size, builder->song,
                                     builder->options, builder->listener);
}

static const struct {
    song_reader *read;
    song_writer *write;
    bool seeks; /* it finds the start by its own clock */
} notations[] = {
    [NOK_NOTATION_RTTTL] = {read_rtttl, nok__write_rtttl, false},
    [NOK_NOTATION_COMPOSER] = {nok__read_composer, nok__write_composer, false},
    [NOK_NOTATION_KEYS] = {nok__read_keys, nok__write_keys, false},
    [NOK_NOTATION_IMELODY] = {nok__read_imelody, nok__write_imelody, false},
    [NOK_NOTATION_FLIPPER] = {nok__read_flipper, NULL, false},
    [NOK_NOTATION_MIDI] = {nok__read_midi, nok__write_midi, true},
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

static void finish(struct builder *builder, bool seeks)
{
    const struct nok_read_options *options = builder->options;
    struct nok_song *song = builder->song;

    if (options->overrides & NOK_OVERRIDE_LOOP)
        song->loop = options->loop;
    if (song->count == 0)
        nok__build_fail(builder, NOK_ERROR_EMPTY, nowhere, "the tune has no notes");
    if (song->count * plays_of(song->loop) > NOK_MAX_NOTES)
        nok__build_fail(builder, NOK_ERROR_LIMIT, nowhere,
                        "the tune plays more than the limit of %d notes", NOK_MAX_NOTES);
    if (builder->status == NOK_OK && song->count <= song->capacity && builder->range.distance > 0)
        builder->status =
            nok__shift_into_range(song, &builder->range, builder->text, builder->listener);
    if ((builder->status == NOK_OK || builder->status == NOK_ERROR_BUFFER) &&
        builder->source->start_ms > 0 && !seeks)
        drop_start(builder);
    if (builder->status == NOK_OK && song->count > song->capacity)
        builder->status = NOK_ERROR_BUFFER;
    if (builder->status != NOK_OK && builder->status != NOK_ERROR_BUFFER)
        song->count = 0;
}

enum nok_status nok_read(enum nok_notation notation, const struct nok_source *source,
                         struct nok_song *song, const struct nok_read_options *options,
                         const struct nok_listener *listener)
{
    static const struct nok_read_options defaults = {.title = NULL};

    options = options ? options : &defaults;
    if ((size_t)notation >= COUNT_OF(notations) || !notations[notation].read ||
        !is_usable_source(source) || !nok__song_is_usable(song) ||
        !nok__read_options_are_valid(options) || !listener_is_valid(listener))
        return NOK_ERROR_ARGUMENT;

    struct builder builder = {
        .source = source,
        .text = source->bytes ? source->bytes : "",
        .song = song,
        .options = options,
        .listener = listener,
        .model = {.style = options->overrides & NOK_OVERRIDE_STYLE ? options->style : NOK_NATURAL,
                  .volume =
                      options->overrides & NOK_OVERRIDE_VOLUME ? options->volume : INITIAL_VOLUME}};
    song->count = 0;
    song->loop = 0;
    song->title[0] = '\0';
    notations[notation].read(&builder);
    finish(&builder, notations[notation].seeks);
    return builder.status;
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
