/* rtttl2nok's work: the tunes of an input, each read, cut and encoded. */
#include "delivery.h"
#include "library_messages.h"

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

/* The tune's whole title, or "" if not even that can be read. It lasts until the next call. */
static const char *own_title(const struct options *options, const struct found_tune *found)
{
    static struct nok_tune tune;
    struct nok_source source = source_of(options, found);

    source.start_ms = 0;
    nok_tune_read(found->notation, &source, &tune,
                  &(struct nok_read_options){.title = found->title}, NULL, NULL);
    return tune.title;
}

/* --title replaces the title that --select goes by, so this reads the tune as it is. */
static bool is_selected(struct run *run, const struct found_tune *tune)
{
    struct nok_song song = {.capacity = 0};
    struct text text = tune->title ? text_of(tune->title) : tune->text;

    if (run->options->selection && run->options->selected == 0) {
        const struct nok_source source = source_of(run->options, tune);

        nok_read(tune->notation, &source, &song, &(struct nok_read_options){.title = tune->title},
                 NULL);
        if (tune->notation >= NOK_NOTATION_FLIPPER)
            text = text_of(own_title(run->options, tune));
    }
    return select_tune(run, song.title, text);
}

static struct tune_origin origin_of(struct run *run, const struct found_tune *tune)
{
    struct tune_origin origin = {tune->notation, source_of(run->options, tune),
                                 run->options->reading, tune};
    struct nok_read_options *reading = &origin.reading;

    if (tune->title_is_guessed && !reading->title)
        diagnose(&run->diagnostics, WARNING_GUESS, &tune->place,
                 "took '%s' for the title; --title sets another", tune->title);
    if (tune->bpm_is_guessed && !reading->bpm)
        diagnose(&run->diagnostics, WARNING_GUESS, &tune->place,
                 "took the number %u for the tempo; --tempo sets another", tune->bpm);
    reading->title = reading->title ? reading->title : tune->title;
    reading->bpm = reading->bpm ? reading->bpm : tune->bpm;
    origin.source.list_voice = run->options->verbose || run->page ? tell_voice : NULL;
    return origin;
}

/* A MIDI file's title was not UTF-8 if it is neither in the file nor the file's name. */
static bool is_guessed(const struct found_tune *tune, const char *title)
{
    return tune->guessed || (tune->notation == NOK_NOTATION_MIDI && *title &&
                             !text_search(tune->text, title) && !strstr(tune->place.source, title));
}

static void convert_tune(struct run *run, const struct found_tune *tune)
{
    struct result result = {.place = tune->place,
                            .number = tune->exists ? run->tunes : 0,
                            .diagnostics = &run->diagnostics};
    bool is_made = false;

    if (!run->diagnostics.rejected) {
        struct tune_origin origin = origin_of(run, tune);

        is_made = make_result(run, &origin, &result);
    }

    if (is_made && !run->options->reading.title && is_guessed(tune, title_of(&result)) &&
        looks_misread(text_of(title_of(&result))))
        diagnose(result.diagnostics, WARNING_GUESS, &result.place,
                 "read the name as Windows-1252, but '%.32s' looks wrong; %suse --title",
                 title_of(&result),
                 tune->guessed ? "convert the file to UTF-8, as with iconv -f CP1251, or " : "");
    if (tune->exists && (run->options->type->write_failure || run->page))
        result.title = is_made ? title_of(&result) : own_title(run->options, tune);
    finish_result(run, &result, is_made);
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
