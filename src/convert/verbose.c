#include "verbose.h"

#include <stdio.h>

#include "options/devices.h"

static void describe(const struct result *result, const char *more)
{
    const struct nok_tune *tune = tune_of(result);
    const size_t notes = played_notes(tune);

    put_safe_line(result->diagnostics->stream, "%s:%zu: '%.200s': %zu note%s, %.2f seconds%s",
                  result->place.source, result->place.line, tune->title, notes,
                  notes == 1 ? "" : "s", tune_seconds(tune), more);
}

void describe_result(const struct result *result, size_t messages, const char *advice)
{
    char more[2 * MESSAGE_SIZE] = "";

    if (result->size > 0)
        snprintf(more, sizeof more, ", %zu bytes, %zu SMS%s", result->size, messages, advice);
    if (!result->diagnostics->rejected)
        describe(result, more);
}

static bool count_bytes(void *count, const char *bytes, size_t size)
{
    (void)bytes;
    *(size_t *)count += size;
    return true;
}

void describe_tune(const struct options *options, const struct result *result,
                   const struct nok_tune *played)
{
    static struct diagnostics unheard;
    struct result text = *result;
    char more[MESSAGE_SIZE] = "";
    size_t count = 0;
    struct stream out = {more, sizeof more, .drain = count_bytes, .context = &count};

    if (!options->device && options->max_bytes == 0) {
        describe(result, "");
        return;
    }
    diagnostics_start(&unheard, &(struct stream){.failed = true}, NULL);
    unheard.quiet = true;
    text.diagnostics = &unheard;
    text.tune = played;
    text.limits = &options->limits;
    (options->device && options->device->write ? options->device->write
                                               : options->played->write)(&out, &text);
    stream_flush(&out);
    /* The line end after RTTTL is no part of what the device gets. */
    snprintf(more, sizeof more, ", %zu bytes", count - (options->played->write == write_rtttl));
    describe(result, count > 0 ? more : "");
}

size_t count_messages(size_t bytes, enum nok_carrier carrier)
{
    const size_t each = nok_sms_capacity(carrier, 2) / 2;

    return bytes <= nok_sms_capacity(carrier, 1) ? 1 : (bytes + each - 1) / each;
}

static size_t messages_for(const struct nok_song *song, const struct nok_encode_options *encoding,
                           enum nok_carrier carrier)
{
    size_t size = 0;

    return nok_encode(song, NULL, 0, &size, encoding, NULL) == NOK_ERROR_BUFFER
               ? count_messages(size, carrier)
               : SIZE_MAX;
}

void describe_with_advice(const struct options *options, const struct result *result)
{
    const enum nok_carrier carrier = options->type->carrier;
    const size_t messages = count_messages(result->size, carrier);
    struct nok_song song = *result->song;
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
    describe_result(result, messages, advice);
}
