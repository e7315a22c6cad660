#include "song_cuts.h"

#include <stdio.h>

#include "delivery.h"
#include "excerpts.h"
#include "song_for_device.h"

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

bool shape_song(const struct run *run, struct nok_song *song, const struct tone *tone,
                bool excerpts)
{
    if (!succeeded(tone, excerpts ? take_excerpt(run, song, tone) : cut(run->options, song, tone)))
        return false;
    finish_adapting(run->options, song, tone);
    return true;
}

bool encode_tone(const struct options *options, struct tone *tone)
{
    static uint8_t payload[LONGEST_PAYLOAD];
    /* What a payload cannot hold is no concern of another notation. */
    const bool notation = options->type->takes != TAKES_PAYLOAD && !options->type->single;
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
