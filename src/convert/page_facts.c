#include "page_facts.h"

#include "base/measures.h"
#include "verbose.h"

/* The second of the source at which each note that sounds starts. Without any, it is the result's
 * own. */
static double starts[NOK_MAX_NOTES];
static size_t start_count;

void list_voice(const struct run *run, size_t number, const char *label)
{
    if (!run->page)
        return;
    put_format(run->page->facts, "{\"fact\":\"voice\",\"voice\":%zu,\"label\":", number);
    put_json_string(run->page->facts, label);
    put_string(run->page->facts, "}\n");
}

void list_tune(const struct run *run, const struct nok_tune *fitted)
{
    double plays = 0; /* the seconds of a loop's earlier plays */

    if (!run->page || run->page->roll_width == 0)
        return;
    put_format(run->page->facts, "{\"fact\":\"tune\",\"voice\":%u,\"start\":%.3f,\"tidy\":%s}\n",
               fitted->voice, fitted->start_ms / 1000.0,
               fitted->timing == NOK_TIDIED ? "true" : "false");
    for (const struct nok_offer *offer = fitted->offers;
         offer < fitted->offers + fitted->offer_count; offer++)
        put_format(run->page->facts, "{\"fact\":\"offer\",\"voice\":%u,\"start\":%.3f}\n",
                   offer->voice, offer->start_ms / 1000.0);
    start_count = 0;
    for (size_t i = 0; i < played_notes(fitted); i++) {
        const struct nok_tune_note *note = played_note(fitted, i);

        if (sounding_share(note) > 0 && start_count > 0 &&
            note->start + plays <= starts[start_count - 1])
            plays += fitted->seconds;
        if (sounding_share(note) > 0)
            starts[start_count++] = note->start + plays;
    }
}

void list_song(const struct run *run, const struct tune_origin *origin, uint32_t start_ms)
{
    static uint32_t onsets[NOK_MAX_NOTES];
    static struct nok_note notes[NOK_MAX_NOTES];
    struct nok_song whole = {notes, .capacity = NOK_MAX_NOTES};
    struct nok_source source = origin->source;
    double clock = 0;

    if (!run->page || run->page->roll_width == 0)
        return;
    start_count = 0;
    if (origin->notation == NOK_NOTATION_MIDI) {
        nok_midi_onsets(&source, onsets, NOK_MAX_NOTES, &start_count);
        for (size_t i = 0; i < start_count; i++)
            starts[i] = onsets[i] / 1000.0;
        return;
    }
    source.start_ms = 0;
    nok_read(origin->notation, &source, &whole, &origin->reading, NULL);
    for (size_t i = 0; i < played_count(&whole); i++) {
        const struct nok_note *note = &notes[i % whole.count];

        if (sounding_eighths(note) > 0 && clock >= start_ms / 1000.0 - 0.0005)
            starts[start_count++] = clock;
        clock += seconds_of(note);
    }
}

/*
 * Gives each note the length that makes the next one start where it does in the source. The notes
 * keep the tune's mean speed, and the pauses take what is left. Returns where the tune starts.
 */
static double move_to_source(struct nok_tune *tune, struct stream *facts)
{
    static size_t sounding[NOK_MAX_NOTES + 1];
    static double begins[NOK_MAX_NOTES + 1];
    size_t count = 0;
    double clock = 0;

    for (size_t i = 0; i < tune->count; i++) {
        sounding[count] = i;
        begins[count] = clock;
        count += sounding_share(&tune->notes[i]) > 0;
        clock += length_of(&tune->notes[i]);
    }
    for (size_t k = start_count; k < count; k++)
        starts[k] = k == 0 ? *begins : starts[k - 1] + begins[k] - begins[k - 1];

    const double speed =
        count > 1 ? (starts[count - 1] - *starts) / (begins[count - 1] - *begins) : 1;
    for (size_t k = 0; k < count; k++) {
        struct nok_tune_note *note = &tune->notes[sounding[k]];
        const double held = length_of(note);

        if (k + 1 < count) {
            const double interval = at_least(starts[k + 1] - starts[k], 1e-6);
            const double pauses = begins[k + 1] - begins[k] - held;
            const double shown = sounding[k + 1] > sounding[k] + 1
                                     ? at_most(at_least(held * speed, 1e-7), interval * 0.95)
                                     : interval;

            note->ticks *= shown / held;
            for (size_t i = sounding[k] + 1; i < sounding[k + 1]; i++)
                tune->notes[i].ticks *= (interval - shown) / pauses;
        }
        put_format(facts, "{\"fact\":\"onset\",\"start\":%.3f,\"end\":%.3f,\"begins\":%.3f}\n",
                   starts[k], starts[k] + length_of(note), begins[k]);
    }
    return count > 0 ? beyond(*starts, *begins) : 0;
}

static void draw_roll(const struct run *run, struct result result)
{
    static struct nok_tune_note notes[NOK_MAX_NOTES];
    const struct nok_tune *tune = tune_of(&result);
    struct nok_tune shown = {notes, NOK_MAX_NOTES, .count = played_notes(tune)};

    for (size_t i = 0; i < shown.count; i++)
        notes[i] = *played_note(tune, i);
    result.roll =
        (struct roll_view){run->page->roll_width, &shown, move_to_source(&shown, run->page->facts)};
    result.size = run->options->type->takes == TAKES_PAYLOAD ? result.size : 0;
    write_svg(run->page->view, &result);
}

void list_result(const struct run *run, const struct result *result)
{
    const struct page_streams *page = run->page;
    const bool is_good = !result->diagnostics->rejected;

    if (!page || result->number == 0)
        return;
    put_format(
        page->facts,
        "{\"fact\":\"result\",\"line\":%zu,\"good\":%s,\"bytes\":%zu,\"messages\":%zu,\"title\":",
        result->place.line, is_good ? "true" : "false", result->size,
        count_messages(result->size, result->carrier));
    put_json_string(page->facts, result->title ? result->title : "");
    put_string(page->facts, "}\n");
    if (is_good && page->wants_sound)
        write_wav(page->view, result);
    else if (is_good && page->roll_width > 0)
        draw_roll(run, *result);
    start_count = 0;
}
