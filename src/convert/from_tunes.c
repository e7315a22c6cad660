/* rtttl2nok's work: the tunes of an input, each read, cut and encoded. */
#include <stdio.h>

#include "delivery.h"
#include "tunes/tunes.h"
#include "writers/playback.h"

struct reading {
    const struct found_tune *tune;
    struct diagnostics *diagnostics;
};

/* In text a report has its place by the byte, and in a MIDI file by the bit. */
static void pass_on(const struct reading *reading, enum severity severity,
                    const struct nok_report *report)
{
    const struct place place = place_in_tune(reading->tune, report->offset, report->length);

    if (reading->tune->notation == NOK_NOTATION_MIDI && report->length > 0)
        diagnose(reading->diagnostics, severity, &place, "byte %zu: %s", report->offset / 8,
                 report->message);
    else
        diagnose(reading->diagnostics, severity, &place, "%s", report->message);
}

static void on_voice(void *context, const struct nok_report *report)
{
    const struct reading *reading = context;
    const struct place *place = &reading->tune->place;

    put_safe_line(reading->diagnostics->stream, "%s:%zu: %s", place->source, place->line,
                  report->message);
}

static void on_error(void *reading, const struct nok_report *report)
{
    pass_on(reading, ERROR, report);
}

static void on_warning(void *reading, const struct nok_report *report)
{
    pass_on(reading, WARNING, report);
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

static enum nok_status cut(const struct options *options, struct nok_song *song,
                           const struct tone *tone)
{
    enum nok_status status = NOK_OK;

    if (options->max_notes > 0 && song->count > options->max_notes) {
        const struct nok_song whole = *song;

        song->count = options->max_notes;
        warn_of_cut(tone, &whole, "max-notes", options->max_notes);
    }
    if (options->max_messages > 0) {
        const struct nok_song whole = *song;

        status = nok_fit(song, nok_sms_capacity(options->type->carrier, options->max_messages),
                         &options->encoding);
        warn_of_cut(tone, &whole, "fit", options->max_messages);
    }
    return status;
}

static size_t messages_for(const struct nok_song *song, const struct nok_encode_options *encoding,
                           enum nok_carrier carrier)
{
    size_t size = 0;

    return nok_encode(song, NULL, 0, &size, encoding, NULL) == NOK_ERROR_BUFFER
               ? count_messages(size, carrier)
               : SIZE_MAX;
}

/* Describes the tone, and names what would save an SMS: loops, and the longest such title. */
static void describe(const struct options *options, const struct tone *tone)
{
    const enum nok_carrier carrier = options->type->carrier;
    const size_t messages = count_messages(tone->size, carrier);
    struct nok_song song = *tone->song;
    char advice[MESSAGE_SIZE];
    struct stream out = {.buffer = advice, .capacity = sizeof advice - 1};

    const size_t looped =
        messages > 1 && options->encoding.compaction == NOK_COMPACT_NONE
            ? messages_for(&song, &(struct nok_encode_options){.compaction = NOK_COMPACT_LOOPS},
                           carrier)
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

/* The last part of a file's path, without its ending; nothing for <stdin> and <argument>. */
static const char *name_of_file(const char *path)
{
    static char name[MESSAGE_SIZE];
    const char *slash = strrchr(path, '/');
    struct text text = text_of(*path == '<' ? "" : slash ? slash + 1 : path);
    const char *dot = strrchr(text.start, '.');

    text = text_first((struct text){text.start, dot && dot > text.start ? dot : text.end},
                      MESSAGE_SIZE / 2);
    if (is_utf8(text))
        memcpy(name, text.start, text_size(text));
    else
        text = windows_1252_to_utf8(text_first(text, MESSAGE_SIZE / 4), name);
    name[text_size(text)] = '\0';
    return name;
}

static struct nok_source source_of(const struct options *options, const struct found_tune *tune)
{
    return (struct nok_source){
        .bytes = tune->text.start,
        .size = text_size(tune->text),
        .name = tune->notation >= NOK_NOTATION_FLIPPER ? name_of_file(tune->place.source) : NULL,
        .start_ms = options->start_ms,
        .voice = options->voice};
}

/* --title replaces the title that --select goes by, so this reads the tune as it is. */
static bool is_selected(struct run *run, const struct found_tune *tune)
{
    struct nok_song song = {.capacity = 0};

    if (run->options->selection && run->options->selected == 0) {
        const struct nok_source source = source_of(run->options, tune);

        nok_read(tune->notation, &source, &song, &(struct nok_read_options){.title = tune->title},
                 NULL);
    }
    return select_tune(run, song.title,
                       tune->title                              ? text_of(tune->title)
                       : tune->notation >= NOK_NOTATION_FLIPPER ? text_of("")
                                                                : tune->text);
}

static enum nok_status read_tune(const struct options *options, const struct found_tune *tune,
                                 struct nok_song *song, const struct nok_listener *listener)
{
    struct nok_source source = source_of(options, tune);
    struct nok_read_options reading = options->reading;
    struct diagnostics *diagnostics = ((const struct reading *)listener->context)->diagnostics;

    if (tune->title_is_guessed && !reading.title)
        diagnose(diagnostics, WARNING, &tune->place,
                 "took '%s' for the title; --title sets another", tune->title);
    if (tune->bpm_is_guessed && !reading.bpm)
        diagnose(diagnostics, WARNING, &tune->place,
                 "took the number %u for the tempo; --tempo sets another", tune->bpm);
    reading.title = reading.title ? reading.title : tune->title;
    reading.bpm = reading.bpm ? reading.bpm : tune->bpm;
    source.list_voice = options->verbose ? on_voice : NULL;
    return nok_read(tune->notation, &source, song, &reading, listener);
}

static void convert_tune(struct run *run, const struct found_tune *tune)
{
    static struct nok_note notes[NOK_MAX_NOTES];
    static uint8_t payload[LONGEST_PAYLOAD];
    static struct nok_song song = {.notes = notes, .capacity = NOK_MAX_NOTES};
    const struct options *options = run->options;
    struct tone tone = {
        .song = &song, .place = tune->place, .diagnostics = &run->diagnostics, .payload = payload};
    const struct nok_listener listener = {.error = on_error,
                                          .warning =
                                              wants_warnings(&run->diagnostics) ? on_warning : NULL,
                                          .context = &(struct reading){tune, &run->diagnostics}};

    const bool read = !run->diagnostics.rejected &&
                      succeeded(&tone, read_tune(options, tune, &song, &listener)) &&
                      succeeded(&tone, cut(options, &song, &tone));
    if (read && tune->guessed && !options->reading.title && looks_misread(text_of(song.title)))
        diagnose(tone.diagnostics, WARNING, &tone.place,
                 "read the name as Windows-1252, but '%s' looks wrong; convert the file to UTF-8, "
                 "as with iconv -f CP1251, or use --title",
                 song.title);
    /* What a payload cannot hold is no concern of another notation. */
    const bool notation = options->type->of_song && !options->type->single;
    const enum nok_status status = read
                                       ? nok_encode(&song, payload, sizeof payload, &tone.size,
                                                    &options->encoding, notation ? NULL : &listener)
                                       : NOK_OK;
    const bool encoded = read && (notation || succeeded(&tone, status));

    deliver(run, &tone);
    if (encoded && options->verbose)
        describe(options, &tone);
}

bool is_tune_text(struct text operand)
{
    return may_be_tune(operand);
}

static void take_tune(void *run, const struct found_tune *tune)
{
    if (!tune->exists || is_selected(run, tune))
        convert_tune(run, tune);
}

void convert_tunes(struct run *run, struct input *input)
{
    find_tunes(input, &run->diagnostics, &run->out->failed, take_tune, run);
}
