/* nok_encode(): the choice between the default layout and a compacted one. */
#include "compact.h"
#include "score.h"
#include "song/song.h"

struct encoder {
    struct bit_writer out;
    const struct title_units *title;
    size_t patterns; /* of the last plan written */
};

static void write_plan(struct encoder *encoder, const struct plan *plan)
{
    encoder->patterns = nok__write_payload(plan, encoder->title, &encoder->out);
}

/* The settings that a song states whether or not they differ from the initial ones. */
static unsigned always_stated(const struct nok_encode_options *options)
{
    if (options->compaction != NOK_COMPACT_NONE)
        return STATED_WHEN_COMPACT;
    return options->explicit_scale ? ALL_SETTINGS : PAUSE_SETTINGS;
}

/* The settings in which the end of the song differs from its start. */
static unsigned changed_by_end(const struct nok_song *song, struct settings opening)
{
    struct settings settings = opening;

    for (size_t i = 0; i < song->count; i++)
        settings = settings_after(settings, &song->notes[i]);
    return settings_differ(opening, settings);
}

/*
 * The song as one pattern with its loop, or, if `unrolled`, as one pattern for each play. A looped
 * pattern states what its own end has changed, so that it sounds the same on every player.
 */
static void write_uncut(struct encoder *encoder, const struct nok_song *song,
                        const struct nok_encode_options *options, bool unrolled)
{
    const struct settings opening = opening_settings(song->notes, song->count);
    const unsigned first = always_stated(options) | settings_differ(initial_settings, opening);
    const unsigned again = song->loop > 0 ? changed_by_end(song, opening) : 0;
    struct pattern patterns[MAX_PLAYS];
    const struct plan plan = {song->notes, patterns, unrolled ? plays_of(song->loop) : 1, 0};

    patterns[0] = (struct pattern){.length = (uint32_t)song->count,
                                   .loop = unrolled ? 0 : song->loop,
                                   .lead = (uint8_t)(unrolled ? first : first | again)};
    for (size_t i = 1; i < plan.count; i++)
        patterns[i] = (struct pattern){.length = (uint32_t)song->count, .lead = (uint8_t)again};
    write_plan(encoder, &plan);
}

static enum nok_status write_song(struct encoder *encoder, const struct nok_song *song,
                                  const struct nok_encode_options *options,
                                  const struct nok_listener *listener)
{
    const bool compact = options->compaction != NOK_COMPACT_NONE;
    const bool endless = song->loop == NOK_LOOP_ENDLESS;

    /* Only a lone pattern can loop the whole song. */
    if (!compact || endless) {
        write_uncut(encoder, song, options, false);
        if (encoder->patterns == 1 || song->loop == 0)
            return NOK_OK;
    }
    if (endless)
        nok__report(listener, NOK_WARNING_ENDLESS, nowhere,
                    "a tune of over %d instructions cannot loop endlessly; it plays once",
                    MAX_INSTRUCTIONS);
    if (!compact) {
        write_uncut(encoder, song, options, true);
        return NOK_OK;
    }

    struct plan plan;
    const bool planned = nok__compact(song, options, &plan);
    if (planned)
        write_plan(encoder, &plan);
    nok__plan_free(&plan);
    return planned ? NOK_OK : NOK_ERROR_MEMORY;
}

static bool options_are_valid(const struct nok_encode_options *options)
{
    return (options->compaction <= NOK_COMPACT_PHRASES ||
            options->compaction == NOK_COMPACT_LONG_LOOPS) &&
           options->explicit_scale <= 1 && is_zero(options->reserved, sizeof options->reserved);
}

enum nok_status nok_encode(const struct nok_song *song, uint8_t *payload, size_t capacity,
                           size_t *size, const struct nok_encode_options *options,
                           const struct nok_listener *listener)
{
    static const struct nok_encode_options defaults = {.compaction = NOK_COMPACT_NONE};
    struct title_units title;
    struct encoder encoder = {.out = {.bytes = payload, .capacity = capacity}, .title = &title};

    if ((!payload && capacity > 0) || !size || (options && !options_are_valid(options)) ||
        !listener_is_valid(listener))
        return NOK_ERROR_ARGUMENT;
    *size = 0;

    enum nok_status status = nok__song_check(song, &title, listener);
    if (status == NOK_OK)
        status = write_song(&encoder, song, options ? options : &defaults, listener);
    if (status != NOK_OK)
        return status;
    if (encoder.patterns > MAX_PATTERNS)
        return nok__report(listener, NOK_ERROR_LIMIT, nowhere,
                           "the tune needs %zu patterns, over the format's limit of %d",
                           encoder.patterns, MAX_PATTERNS);
    *size = encoder.out.position / 8;
    return *size <= capacity ? NOK_OK : NOK_ERROR_BUFFER;
}
