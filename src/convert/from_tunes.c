#include "convert.h"

#include "writers/playback.h"

enum {
    SAFE_PARTS = 3 /* the most that old handsets are known to join */
};

static void pass_on(const struct tone *tone, enum severity severity,
                    const struct nok_report *report)
{
    struct place place = tone->place;

    place.piece.start = place.text.start + report->offset;
    place.piece.end = place.piece.start + report->length;
    diagnose(tone->diagnostics, severity, &place, "%s", report->message);
}

static void on_error(void *tone, const struct nok_report *report)
{
    pass_on(tone, ERROR, report);
}

static void on_warning(void *tone, const struct nok_report *report)
{
    pass_on(tone, WARNING, report);
}

/* Covers the failures that the library does not explain itself. */
static bool succeeded(const struct tone *tone, enum nok_status status)
{
    if (status != NOK_OK && !tone->diagnostics->rejected)
        diagnose(tone->diagnostics, ERROR, &tone->place, "%s", nok_status_text(status));
    return status == NOK_OK;
}

/* `whole` is the song before the cut. */
static void warn_of_cut(const struct tone *tone, const struct nok_song *whole, const char *option,
                        size_t limit)
{
    const struct nok_song *song = tone->song;

    if (song->count < whole->count)
        diagnose(tone->diagnostics, WARNING, &tone->place,
                 "--%s=%zu keeps %zu of %zu notes, and cuts the last %zu (%.2f of %.2f seconds)",
                 option, limit, song->count, whole->count, whole->count - song->count,
                 song_seconds(whole) - song_seconds(song), song_seconds(whole));
}

static enum nok_status cut(const struct conversion *conversion, enum nok_carrier carrier,
                           struct nok_song *song, const struct tone *tone)
{
    enum nok_status status = NOK_OK;

    if (conversion->max_notes > 0 && song->count > conversion->max_notes) {
        const struct nok_song whole = *song;

        song->count = conversion->max_notes;
        warn_of_cut(tone, &whole, "max-notes", conversion->max_notes);
    }
    if (conversion->max_messages > 0) {
        const struct nok_song whole = *song;

        status = nok_fit(song, nok_sms_capacity(carrier, conversion->max_messages),
                         &conversion->encoding);
        warn_of_cut(tone, &whole, "fit", conversion->max_messages);
    }
    return status;
}

/* FNV-1a, folded: the same tone always gets the same reference, and most others another. */
static uint8_t derive_reference(const uint8_t *payload, size_t size)
{
    uint32_t hash = 2166136261U;

    for (size_t i = 0; i < size; i++)
        hash = (hash ^ payload[i]) * 16777619U;
    return (uint8_t)(hash ^ hash >> 8 ^ hash >> 16 ^ hash >> 24);
}

static void split(const struct conversion *conversion, enum nok_carrier carrier, struct tone *tone)
{
    static struct nok_part parts[NOK_MAX_PARTS];
    const uint8_t reference = conversion->has_reference
                                  ? conversion->reference
                                  : derive_reference(tone->payload, tone->size);

    tone->parts = parts;
    if (nok_sms_split(tone->payload, tone->size, carrier, reference, parts, NOK_MAX_PARTS,
                      &tone->part_count) != NOK_OK)
        diagnose(tone->diagnostics, ERROR, &tone->place,
                 "the tune needs %zu SMS, over the limit of %d; try --compact or --fit",
                 tone->part_count, NOK_MAX_PARTS);
    else if (tone->part_count > SAFE_PARTS)
        diagnose(
            tone->diagnostics, WARNING, &tone->place,
            "the tune needs %zu SMS, and handsets may drop one of over %d parts; try %s--fit=%d",
            tone->part_count, SAFE_PARTS,
            conversion->encoding.compaction == NOK_COMPACT_NONE ? "--compact or " : "", SAFE_PARTS);
}

/* Describes the tone, and names each stronger compaction that would save an SMS. */
static void describe(const struct conversion *conversion, enum nok_carrier carrier,
                     const struct tone *tone)
{
    static const char *const flags[] = {
        [NOK_COMPACT_LOOPS] = "--compact", [NOK_COMPACT_PHRASES] = "--compact=phrases"};
    struct nok_encode_options options = conversion->encoding;
    const size_t messages = count_messages(tone->size, carrier);
    char advice[MESSAGE_SIZE] = "";
    size_t length = 0;

    for (size_t fewest = messages; fewest > 1 && ++options.compaction < COUNT_OF(flags);) {
        size_t size = 0;

        if (nok_encode(tone->song, NULL, 0, &size, &options, NULL) == NOK_ERROR_BUFFER &&
            count_messages(size, carrier) < fewest) {
            fewest = count_messages(size, carrier);
            length += (size_t)snprintf(advice + length, sizeof advice - length,
                                       "; %s would need %zu", flags[options.compaction], fewest);
        }
    }
    sink_describe(tone, tone->size, messages, advice);
}

void convert_tune(const struct conversion *conversion, const struct place *tune,
                  struct diagnostics *diagnostics, struct sink *sink)
{
    static struct nok_note notes[NOK_MAX_NOTES];
    static uint8_t payload[LONGEST_PAYLOAD];
    const enum nok_carrier carrier = sink->type->carrier;
    static struct nok_song song = {.notes = notes, .capacity = NOK_MAX_NOTES};
    struct tone tone = {.song = &song,
                        .place = *tune,
                        .diagnostics = diagnostics,
                        .payload = payload,
                        .recipient = conversion->recipient};
    const struct nok_listener listener = {.error = on_error,
                                          .warning =
                                              wants_warnings(diagnostics) ? on_warning : NULL,
                                          .context = &tone};

    const bool encoded = !diagnostics->rejected &&
                         succeeded(&tone, nok_rtttl_read(tune->text.start, text_size(tune->text),
                                                         &song, &conversion->reading, &listener)) &&
                         succeeded(&tone, cut(conversion, carrier, &song, &tone)) &&
                         succeeded(&tone, nok_encode(&song, payload, sizeof payload, &tone.size,
                                                     &conversion->encoding, &listener));
    if (encoded && sink->type->splits)
        split(conversion, carrier, &tone);
    sink_put(sink, &tone);
    if (encoded && sink->verbose)
        describe(conversion, carrier, &tone);
}
