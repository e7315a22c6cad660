#include "delivery.h"

#include <stdio.h>

#include "base/measures.h"
#include "options/devices.h"
#include "page_facts.h"
#include "selection.h"

enum {
    SAFE_PARTS = 3, /* the most that old handsets are known to join */
    FILE_NAME_SIZE = 128,
    LONGEST_STEM = 100, /* bytes */
};

/* The result of a type that holds one waits here until it is known to be the only one. */
static struct {
    struct result result;
    struct nok_song song;
    struct nok_tune tune;
    char source[LONGEST_NAME];
    struct nok_note song_notes[NOK_MAX_NOTES];
    struct nok_tune_note tune_notes[NOK_MAX_NOTES];
    uint8_t payload[TEXT_LIMIT];
} single;

void run_start(struct run *run, const struct options *options, struct stream *out,
               struct stream *errors)
{
    static char buffer[1 << 17];
    static struct stream held;

    held = (struct stream){.buffer = buffer, .capacity = sizeof buffer};
    run->options = options;
    run->out = out;
    run->page = NULL;
    run->folder = (struct folder){.open = NULL};
    run->tick = NULL;
    run->has_advised = false;
    run->converted = run->changed = run->refused = 0;
    run->tunes = run->selected = run->hidden = run->singles = 0;
    diagnostics_start(&run->diagnostics, errors, options->selection ? &held : NULL);
    run->diagnostics.quiet = options->quiet;
    run->diagnostics.strict = options->strict;
    run->diagnostics.keep_warnings = options->type->write_failure != NULL;
}

bool select_tune(struct run *run, const char *title, struct text text)
{
    const struct options *options = run->options;

    run->tunes++;
    if (run->tick)
        run->tick();
    if (!options->selection ||
        (options->selected > 0 ? options->selected == run->tunes
                               : names_tune(options->selection, title, text))) {
        run->selected++;
        diagnostics_count(&run->diagnostics);
        return true;
    }
    run->hidden += run->diagnostics.rejected;
    diagnostics_drop(&run->diagnostics);
    return false;
}

/* FNV-1a, folded: the same payload always gets the same reference, and most others another. */
static uint8_t derive_reference(const uint8_t *payload, size_t size)
{
    uint32_t hash = 2166136261U;

    for (size_t i = 0; i < size; i++)
        hash = (hash ^ payload[i]) * 16777619U;
    return (uint8_t)(hash ^ hash >> 8 ^ hash >> 16 ^ hash >> 24);
}

static void split(const struct options *options, struct result *result)
{
    static struct nok_part parts[NOK_MAX_PARTS];
    const uint8_t reference = options->has_reference
                                  ? options->reference
                                  : derive_reference(result->payload, result->size);
    const char *advice = options->excerpt_ms > 0 ? "--fit=3"
                         : options->encoding.compaction == NOK_COMPACT_NONE &&
                                 loops_for(options->device) != NOK_COMPACT_NONE
                             ? "--compact, --fit=3 or --excerpt --fit=1"
                             : "--fit=3 or --excerpt --fit=1";

    result->parts = parts;
    if (nok_sms_split(result->payload, result->size, options->type->carrier, reference, parts,
                      NOK_MAX_PARTS, &result->part_count) != NOK_OK)
        diagnose(result->diagnostics, ERROR, &result->place,
                 "the tune needs %zu SMS, over the limit of %d; try %s", result->part_count,
                 NOK_MAX_PARTS, advice);
    else if (result->part_count > SAFE_PARTS)
        diagnose(result->diagnostics, WARNING, &result->place,
                 "the tune needs %zu SMS, and handsets may drop one of over %d parts; try %s",
                 result->part_count, SAFE_PARTS, advice);
}

/* The number comes first and only letters follow, so no title makes a path or an option of it. */
static void name_file(const struct run *run, const char *title, char name[FILE_NAME_SIZE])
{
    size_t size = (size_t)snprintf(name, FILE_NAME_SIZE, "%03zu-", run->tunes);

    title = *title ? title : "untitled";
    for (size_t at = 0, length = strlen(title); at < length && size < LONGEST_STEM;) {
        const uint32_t code = utf8_next(title, length, &at);
        const bool safe = code >= 0x80 ? !is_control(code) && !is_blank(code)
                                       : is_alphanumeric((char)code) || code == '-';

        size += utf8_encode(safe ? code : '_', name + size);
    }
    snprintf(name + size, FILE_NAME_SIZE - size, "%s", ending_for(run->options->type));
}

static void write_to_folder(struct run *run, const struct result *result)
{
    char name[FILE_NAME_SIZE];

    name_file(run, title_of(result), name);
    struct stream *out = run->folder.open(run->folder.context, name);
    if (out) {
        run->options->write(out, result);
        run->folder.close(run->folder.context, !result->diagnostics->rejected);
    }
}

static void hold(const struct result *result)
{
    snprintf(single.source, sizeof single.source, "%s", result->place.source);
    single.result = *result;
    single.result.place =
        (struct place){.source = single.source, .line = result->place.line, .column = 1};
    if (result->song) {
        single.song = *result->song;
        single.song.notes = memcpy(single.song_notes, result->song->notes,
                                   result->song->count * sizeof *single.song_notes);
        single.result.song = &single.song;
        single.result.payload = memcpy(single.payload, result->payload, result->size);
    } else {
        single.tune = *result->tune;
        single.tune.notes = memcpy(single.tune_notes, result->tune->notes,
                                   result->tune->count * sizeof *single.tune_notes);
        single.result.tune = &single.tune;
    }
}

/* The RTTTL of a song may use what only noktone and a few others read. */
static bool has_extensions(const struct nok_tune *tune)
{
    for (const struct nok_tune_note *note = tune->notes; note < tune->notes + tune->count; note++) {
        double duration = 4.0 * NOK_TICKS_PER_QUARTER / note->ticks;

        while (duration > 1.2)
            duration /= 2;
        if (note->bpm != tune->notes->bpm || note->style != NOK_NATURAL || note->volume != 7 ||
            (duration != 1 && distance_between(duration * 1.5, 1) > 1e-9))
            return true;
    }
    return tune->loop > 0;
}

static void count_result(struct run *run, const struct result *result)
{
    const struct options *options = run->options;
    struct diagnostics *diagnostics = &run->diagnostics;
    bool changed = false;

    if (diagnostics->rejected) {
        run->refused += result->number > 0;
        return;
    }
    for (size_t i = 0; i < diagnostics->warning_count; i++)
        changed |= diagnostics->kinds[i] >= WARNING_TITLE;
    run->converted++;
    run->changed += changed;
    if (!run->has_advised && options->type->write == write_rtttl && !options->device &&
        !options->writing.plain && has_extensions(tune_of(result))) {
        diagnose_note(diagnostics, result->place.source,
                      "common players misread the double dots, triplets or controls in this RTTTL; "
                      "--for=DEVICE or --plain writes none");
        run->has_advised = true;
    }
}

void deliver(struct run *run, struct result *result)
{
    const struct output_type *type = run->options->type;

    result->recipient = run->options->recipient;
    result->writing = &run->options->writing;
    result->carrier = type->carrier;
    if (type->splits && result->size > 0)
        split(run->options, result);

    if (result->diagnostics->rejected) {
        if (type->write_failure && !run->folder.open)
            type->write_failure(run->out, result);
    } else if (run->folder.open) {
        write_to_folder(run, result);
    } else if (!type->single) {
        run->options->write(run->out, result);
    } else if (++run->singles == 1) {
        hold(result);
    } else if (run->singles == 2) {
        diagnose(result->diagnostics, ERROR, &result->place,
                 "found a second tune, but the type %s holds only one; nothing is written; "
                 "try --select or --output-dir",
                 type->name);
    }
    if (run->page)
        list_result(run, result);
    if (run->diagnostics.shows_notes)
        count_result(run, result);
}

void refuse_file(struct run *run, const char *name, const char *what, int reason)
{
    static struct diagnostics own;

    diagnose_file(&run->diagnostics, name, what, reason);
    snprintf(own.error, sizeof own.error, "%s%s%s", what, reason ? ": " : "",
             reason ? strerror(reason) : "");
    if (run->options->type->write_failure && !run->folder.open)
        run->options->type->write_failure(
            run->out, &(struct result){.place.source = name, .diagnostics = &own});
}

static void report_no_match(struct run *run)
{
    char what[MESSAGE_SIZE];

    snprintf(what, sizeof what, "found no tune %s '%.60s' among %zu%s",
             run->options->selected > 0 ? "with the number" : "with the title",
             run->options->selection, run->tunes,
             run->hidden > 0 ? "; some are damaged, as a run without --select shows" : "");
    diagnose_file(&run->diagnostics, "--select", what, 0);
}

bool run_finish(struct run *run)
{
    diagnostics_drop(&run->diagnostics);
    diagnostics_count(&run->diagnostics);
    if (run->options->selection && run->selected == 0)
        report_no_match(run);
    if (run->singles == 1)
        run->options->write(run->out, &single.result);
    return !run->diagnostics.failed;
}
