#include "delivery.h"

#include <string.h>

#include "writers/playback.h"

static void hold(struct sink *sink, const struct tone *tone)
{
    sink->song = *tone->song;
    sink->song.notes =
        memcpy(sink->notes, tone->song->notes, tone->song->count * sizeof *sink->notes);
    sink->held = (struct tone){
        .song = &sink->song,
        .place = {.source = tone->place.source, .line = tone->place.line, .column = 1},
        .diagnostics = tone->diagnostics,
        .payload = tone->payload ? memcpy(sink->payload, tone->payload, tone->size) : NULL,
        .size = tone->size};
}

void sink_put(struct sink *sink, const struct tone *tone)
{
    const struct output_type *type = sink->type;

    if (tone->diagnostics->rejected) {
        if (type->write_failure)
            type->write_failure(sink->output.file, tone);
    } else if (!type->binary) {
        type->write(sink->output.file, tone);
    } else if (++sink->count == 1) {
        hold(sink, tone);
    } else if (sink->count == 2) {
        diagnose(tone->diagnostics, ERROR, &tone->place,
                 "found a second tune, but the type %s holds only one; nothing is written",
                 type->name);
    }
    output_note_error(&sink->output);
}

void sink_describe(const struct tone *tone, size_t bytes, size_t messages, const char *advice)
{
    const size_t notes = played_count(tone->song);

    if (!tone->diagnostics->rejected)
        print_safely(tone->diagnostics->stream,
                     "%s:%zu: '%s': %zu note%s, %.2f seconds, %zu bytes, %zu SMS%s",
                     tone->place.source, tone->place.line, tone->song->title, notes,
                     notes == 1 ? "" : "s", song_seconds(tone->song), bytes, messages, advice);
}

size_t count_messages(size_t bytes, enum nok_carrier carrier)
{
    const size_t each = nok_sms_capacity(carrier, 2) / 2;

    return bytes <= nok_sms_capacity(carrier, 1) ? 1 : (bytes + each - 1) / each;
}

void sink_close(struct sink *sink, struct diagnostics *diagnostics)
{
    if (sink->count == 1)
        sink->type->write(sink->output.file, &sink->held);
    output_close(&sink->output, diagnostics);
}
