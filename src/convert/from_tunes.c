/* rtttl2nok's work: the tunes of an input, each read, cut and encoded. */
#include <stdio.h>

#include "delivery.h"
#include "shaping.h"
#include "tunes/tunes.h"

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

/* The file's name without its ending. */
static const char *title_of_file(const char *file_name)
{
    static char name[MESSAGE_SIZE];
    struct text text = text_of(file_name);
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
        .name = tune->notation >= NOK_NOTATION_FLIPPER ? title_of_file(tune->file_name) : NULL,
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
                                 struct nok_song *song, const struct nok_listener *listener,
                                 struct clock clock)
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
    /* An excerpt is the same whether its start is found or given. One too late needs its error. */
    if (clock.count > 0 && options->excerpt_ms > 0 &&
        source.start_ms <= clock.onsets[clock.count - 1])
        source.start_ms = 0;
    source.list_voice = options->verbose ? on_voice : NULL;
    return nok_read(tune->notation, &source, song, &reading, listener);
}

static struct clock clock_of(const struct run *run, const struct found_tune *tune)
{
    static uint32_t onsets[NOK_MAX_NOTES];
    struct nok_source source = source_of(run->options, tune);
    struct clock clock = {onsets, 0};

    source.start_ms = 0;
    if (tune->notation != NOK_NOTATION_MIDI || (run->options->excerpt_ms == 0 && !run->onsets) ||
        nok_midi_onsets(&source, onsets, NOK_MAX_NOTES, &clock.count) != NOK_OK)
        return (struct clock){NULL, 0};
    return clock;
}

/* A MIDI file's title was not UTF-8 if it is neither in the file nor the file's name. */
static bool is_guessed(const struct found_tune *tune, const char *title)
{
    return tune->guessed || (tune->notation == NOK_NOTATION_MIDI && *title &&
                             !text_search(tune->text, title) && !strstr(tune->place.source, title));
}

static void convert_tune(struct run *run, const struct found_tune *tune)
{
    static struct nok_note notes[NOK_MAX_NOTES];
    static struct nok_song song = {.notes = notes, .capacity = NOK_MAX_NOTES};
    const struct options *options = run->options;
    const struct clock clock = clock_of(run, tune);
    struct tone tone = {.song = &song, .place = tune->place, .diagnostics = &run->diagnostics};
    const struct nok_listener listener = {.error = on_error,
                                          .warning =
                                              wants_warnings(&run->diagnostics) ? on_warning : NULL,
                                          .context = &(struct reading){tune, &run->diagnostics}};

    const bool read = !run->diagnostics.rejected &&
                      succeeded(&tone, read_tune(options, tune, &song, &listener, clock)) &&
                      shape_song(run, &song, &tone, clock);
    if (read && !options->reading.title && is_guessed(tune, song.title) &&
        looks_misread(text_of(song.title)))
        diagnose(tone.diagnostics, WARNING, &tone.place,
                 "read the name as Windows-1252, but '%s' looks wrong; %suse --title", song.title,
                 tune->guessed ? "convert the file to UTF-8, as with iconv -f CP1251, or " : "");

    const bool encoded = read && encode_tone(options, &tone);
    deliver(run, &tone);
    if (encoded && options->verbose)
        describe_with_advice(options, &tone);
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

static struct tune_search search_of(struct run *run, bool is_optional)
{
    return (struct tune_search){&run->diagnostics,      &run->out->failed, take_tune, run,
                                run->options->comments, is_optional};
}

void convert_tunes(struct run *run, struct input *input)
{
    const struct tune_search search = search_of(run, false);

    find_tunes(input, &search);
}

bool search_tunes(struct run *run, struct input *input)
{
    const struct tune_search search = search_of(run, true);

    return find_tunes(input, &search);
}

void report_no_tunes(struct run *run, const char *source)
{
    const struct tune_search search = search_of(run, false);

    report_no_tune(source, &search);
}
