#include "shaping.h"

#include <stdio.h>

#include "adapting.h"
#include "delivery.h"
#include "writers/playback.h"

bool succeeded(const struct tone *tone, enum nok_status status)
{
    if (status != NOK_OK && !tone->diagnostics->rejected)
        diagnose(tone->diagnostics, ERROR, &tone->place, "%s", nok_status_text(status));
    return status == NOK_OK;
}

/* `whole` is the song before the cut. */
static void warn_of_cut(const struct tone *tone, const struct nok_song *whole, const char *option)
{
    const struct nok_song *song = tone->song;
    const size_t kept = song->loop == whole->loop ? song->count : played_count(song);
    const size_t all = song->loop == whole->loop ? whole->count : played_count(whole);

    if (kept < all)
        diagnose(tone->diagnostics, WARNING, &tone->place,
                 "%s keeps %zu of %zu notes, and cuts the last %zu (%.2f of %.2f seconds)", option,
                 kept, all, all - kept, song_seconds(whole) - song_seconds(song),
                 song_seconds(whole));
}

/* By --fit, or else by the device; 0 for no limit. */
static size_t max_bytes(const struct options *options)
{
    return nok_sms_capacity(options->type->carrier, options->max_messages > 0 || !options->device
                                                        ? options->max_messages
                                                        : options->device->max_messages);
}

/* One warning names the limit that cut last. */
static enum nok_status cut_to_size(const struct options *options, struct nok_song *song,
                                   const struct tone *tone)
{
    const struct nok_song whole = *song;
    char option[MESSAGE_SIZE];

    cut_for_device(options, song);

    const size_t taken = song->count;
    const enum nok_status status =
        max_bytes(options) > 0 ? nok_fit(song, max_bytes(options), &options->encoding) : NOK_OK;
    if (song->count == whole.count && song->loop == whole.loop)
        return status;
    if (options->max_messages > 0 && song->count < taken)
        snprintf(option, sizeof option, "--fit=%zu", options->max_messages);
    else
        snprintf(option, sizeof option, "--for=%s", options->device->name);
    cut_for_device(options, song); /* the plain text of fewer notes may be longer */
    warn_of_cut(tone, &whole, option);
    return status;
}

static enum nok_status cut(const struct options *options, struct nok_song *song,
                           const struct tone *tone)
{
    if (options->max_notes > 0 && song->count > options->max_notes) {
        const struct nok_song whole = *song;
        char option[MESSAGE_SIZE];

        song->count = options->max_notes;
        snprintf(option, sizeof option, "--max-notes=%zu", options->max_notes);
        warn_of_cut(tone, &whole, option);
    }
    adapt_song(options, song, tone);
    return cut_to_size(options, song, tone);
}

/* Goes through a song as it plays, with the time that --start gives each note. */
struct walk {
    const struct nok_song *song;
    struct clock clock;
    size_t index, sounded;
    double seconds;
};

static bool walk_to_sound(struct walk *walk)
{
    for (; walk->index < played_count(walk->song) &&
           sounding_eighths(played_note(walk->song, walk->index)) == 0;
         walk->index++)
        walk->seconds += seconds_of(played_note(walk->song, walk->index));
    if (walk->clock.onsets && walk->sounded < walk->clock.count)
        walk->seconds = walk->clock.onsets[walk->sounded] / 1000.0;
    return walk->index < played_count(walk->song);
}

static void walk_on(struct walk *walk)
{
    walk->seconds += seconds_of(played_note(walk->song, walk->index++));
    walk->sounded++;
}

/* As few decimals as still start with that note, and not with the one before. */
static double start_between(double before, double onset)
{
    const uint64_t milliseconds = (uint64_t)(onset * 1000 + 0.49);
    unsigned unit = 100;

    while (unit > 1 && (double)(milliseconds - milliseconds % unit) < before * 1000 + 2)
        unit /= 10;
    return (double)(milliseconds - milliseconds % unit) / 1000;
}

/* Where the device does not take an excerpt, it is made again with as many notes as it took. */
static enum nok_status excerpt_for_device(const struct options *options, struct nok_song *song,
                                          const struct nok_song *whole,
                                          struct nok_excerpt_options limits,
                                          struct nok_passage *passage)
{
    enum nok_status status = nok_excerpt(song, &limits, passage);

    for (; status == NOK_OK; status = nok_excerpt(song, &limits, passage)) {
        const size_t count = played_count(song);

        cut_for_device(options, song);
        if (played_count(song) == count)
            break;
        limits.max_notes = played_count(song);
        song->count = whole->count;
        song->loop = whole->loop;
        memcpy(song->notes, whole->notes, whole->count * sizeof *song->notes);
        write_out_loop(song);
    }
    return status;
}

static enum nok_status take_excerpt(const struct options *options, struct nok_song *song,
                                    const struct tone *tone, struct clock clock)
{
    static struct nok_note notes[NOK_MAX_NOTES];
    struct nok_excerpt_options limits = {&options->encoding, max_bytes(options), options->max_notes,
                                         .max_ms = options->excerpt_ms,
                                         .has_first = options->has_start};
    struct nok_passage passage;

    adapt_song(options, song, tone);

    struct nok_song whole = *song;
    whole.notes = memcpy(notes, song->notes, song->count * sizeof *notes);

    struct walk walk = {&whole, clock, .seconds = 0};
    for (;
         clock.onsets && walk_to_sound(&walk) && walk.seconds < options->start_ms / 1000.0 - 0.0005;
         limits.first = walk.index)
        walk_on(&walk);

    const enum nok_status status = excerpt_for_device(options, song, &whole, limits, &passage);
    if (status != NOK_OK || (passage.first == walk.index && passage.end == played_count(&whole) &&
                             passage.silences == 0))
        return status;

    double before = -1;
    for (walk = (struct walk){&whole, clock, .seconds = 0};
         walk_to_sound(&walk) && walk.index < passage.first; walk_on(&walk))
        before = walk.seconds;
    diagnose(tone->diagnostics, WARNING, &tone->place,
             "--excerpt takes %.1f of %.1f seconds, from --start=%.10g%s", song_seconds(song),
             song_seconds(&whole),
             !clock.onsets && options->has_start ? options->start_ms / 1000.0
                                                 : start_between(before, walk.seconds),
             passage.silences > 0 ? ", and shortens its long silences" : "");
    return status;
}

static void list_onsets(struct stream *out, const struct nok_song *song, struct clock clock)
{
    struct walk by_clock = {song, clock, .seconds = 0};

    for (struct walk own = {song, .seconds = 0}; walk_to_sound(&own) && walk_to_sound(&by_clock);
         walk_on(&by_clock)) {
        put_format(out, "{\"start\":%.3f,\"begins\":%.3f", by_clock.seconds, own.seconds);
        walk_on(&own);
        put_format(out, ",\"ends\":%.3f}\n", own.seconds);
    }
}

bool shape_song(const struct run *run, struct nok_song *song, const struct tone *tone,
                struct clock clock)
{
    const struct options *options = run->options;

    if (!succeeded(tone, options->excerpt_ms > 0 ? take_excerpt(options, song, tone, clock)
                                                 : cut(options, song, tone)))
        return false;
    finish_adapting(options, song, tone);
    if (run->onsets)
        list_onsets(run->onsets, song, clock);
    return true;
}

bool encode_tone(const struct options *options, struct tone *tone)
{
    static uint8_t payload[LONGEST_PAYLOAD];
    /* What a payload cannot hold is no concern of another notation. */
    const bool notation = options->type->of_song && !options->type->single;
    const struct nok_listener listener = tone_listener(tone);
    const enum nok_status status = nok_encode(tone->song, payload, sizeof payload, &tone->size,
                                              &options->encoding, notation ? NULL : &listener);

    tone->payload = payload;
    tone->start = (struct nok_cursor){{0}};
    return notation || succeeded(tone, status);
}

static size_t messages_for(const struct nok_song *song, const struct nok_encode_options *encoding,
                           enum nok_carrier carrier)
{
    size_t size = 0;

    return nok_encode(song, NULL, 0, &size, encoding, NULL) == NOK_ERROR_BUFFER
               ? count_messages(size, carrier)
               : SIZE_MAX;
}

void describe_with_advice(const struct options *options, const struct tone *tone)
{
    const enum nok_carrier carrier = options->type->carrier;
    const size_t messages = count_messages(tone->size, carrier);
    struct nok_song song = *tone->song;
    char advice[MESSAGE_SIZE];
    struct stream out = {.buffer = advice, .capacity = sizeof advice - 1};

    const struct nok_encode_options loops = {.compaction = loops_for(options->device)};
    const size_t looped = messages > 1 && options->encoding.compaction == NOK_COMPACT_NONE
                              ? messages_for(&song, &loops, carrier)
                              : messages;
    if (looped < messages)
        put_format(&out, "; --compact would need %zu", looped);
    for (size_t size = strlen(song.title); messages > 1 && size > 0;) {
        while (utf8_is_continuation(song.title[--size]))
            continue;
        song.title[size] = '\0';

        const size_t fewer = messages_for(&song, &options->encoding, carrier);
        const size_t characters = count_characters(text_of(song.title));
        if (fewer < messages) {
            put_format(&out, "; a title of %zu character%s would need %zu", characters,
                       characters == 1 ? "" : "s", fewer);
            break;
        }
    }
    advice[out.size] = '\0';
    describe_tone(tone, messages, advice);
}
