/*
 * One reader, which -DNOTATION names. What it reads goes on to the writers, the excerpt and the
 * fit, both as a song and as an exact tune.
 */
#include "fuzz.h"

#ifndef NOTATION
#define NOTATION NOK_NOTATION_MIDI
#endif

static void on_report(void *context, const struct nok_report *report)
{
    require(report->offset + report->length <= *(size_t *)context);
}

static void try_exactly(const struct nok_source *source, const struct nok_read_options *options,
                        const struct nok_listener *listener)
{
    static const enum nok_notation targets[] = {NOK_NOTATION_RTTTL, NOK_NOTATION_IMELODY,
                                                NOK_NOTATION_MIDI, NOK_NOTATION_SONG};
    static struct nok_tune_note notes[2][NOK_MAX_NOTES];
    const size_t size = source->size;
    const struct nok_edits edits = {
        .excerpt_ms = size % 3 == 0 ? 5000 : 0, .offers = 1, .tidy = size / 4 % 2};
    const struct nok_limits *limits = nok_limits_of(targets[size % 4]);
    struct nok_tune tune = {.notes = notes[0], .capacity = NOK_MAX_NOTES};
    struct nok_tune fitted = {.notes = notes[1], .capacity = NOK_MAX_NOTES};
    size_t length = 0;

    if (nok_tune_read(NOTATION, source, &tune, options, &edits, listener) != NOK_OK ||
        tune.count > 100)
        return;
    require(nok_tune_play(&tune, NULL, 0, &length) == NOK_ERROR_BUFFER);
    require(nok_tune_fit(&tune, limits, &fitted, listener) == NOK_OK);

    const enum nok_status status =
        limits->notation == NOK_NOTATION_SONG
            ? nok_tune_to_song(&fitted, &(struct nok_song){.capacity = 0})
            : nok_tune_write(&fitted, limits, NULL, 0, &length);
    require(status == NOK_ERROR_BUFFER || status == NOK_ERROR_LIMIT);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct nok_note notes[NOK_MAX_NOTES];
    const enum nok_notation given = NOTATION;
    size_t end = given == NOK_NOTATION_MIDI ? 8 * (size + 1) : size;
    const struct nok_listener listener = {on_report, on_report, .context = &end};
    const struct nok_source source = {
        data, size, "name", on_report, size % 5 == 0 ? 500 : 0, size % 7 == 0, {0}};
    const struct nok_read_options options = {.bpm = size % 11 == 0 ? 130 : 0,
                                             .transpose = size % 3 == 0 ? -7 : 0};
    struct nok_song song = {.notes = notes, .capacity = NOK_MAX_NOTES};
    size_t length = 0;

    try_exactly(&source, &options, &listener);
    if (nok_read(given, &source, &song, &options, &listener) != NOK_OK)
        return 0;
    require(song.count > 0);
    require_round_trip(&song, NULL);
    if (song.count < 100 && song.loop == 0) {
        const enum nok_notation notation = size % 4;
        const enum nok_status status = nok_write(notation, &song, NULL, 0, &length,
                                                 &(struct nok_write_options){.plain = 1}, NULL);

        require(status == NOK_ERROR_BUFFER || status == NOK_ERROR_SPAN);
    }

    const struct nok_excerpt_options limits = {.max_bytes = size % 2 * 133,
                                               .max_ms = (uint32_t)size * 10};
    const enum nok_status status = nok_excerpt(&song, &limits, &(struct nok_passage){.first = 0});
    require(
        status == NOK_ERROR_EMPTY ||
        (status == NOK_OK && (require_round_trip(&song, NULL) <= 133 || limits.max_bytes == 0)));
    return 0;
}
