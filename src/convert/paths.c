#include "paths.h"

#include "delivery.h"
#include "excerpts.h"
#include "library_messages.h"
#include "options/devices.h"
#include "options/targets.h"
#include "page_facts.h"
#include "song_cuts.h"

static struct nok_note song_notes[NOK_MAX_NOTES];
static struct nok_song song = {.notes = song_notes, .capacity = NOK_MAX_NOTES};

/* The tune as it was read, as the target plays it, and as the output type holds that. */
static struct nok_tune_note tune_notes[3][NOK_MAX_NOTES];
static struct nok_tune exact = {.notes = tune_notes[0], .capacity = NOK_MAX_NOTES};
static struct nok_tune fitted = {.notes = tune_notes[1], .capacity = NOK_MAX_NOTES};
static struct nok_tune refitted = {.notes = tune_notes[2], .capacity = NOK_MAX_NOTES};

static bool make_song(struct reports *reports, struct tone *tone)
{
    const struct tune_origin *origin = reports->origin;

    tone->song = &song;
    return succeeded(tone, nok_read(origin->notation, &origin->source, &song, &origin->reading,
                                    &reports->listener)) &&
           shape_song(reports->run, &song, tone, reports->run->options->excerpt_ms > 0);
}

/* --fit counts SMS even for a player of text, so the nearest ringtone says where to cut. */
static void cut_to_messages(const struct options *options, const struct tone *tone)
{
    const struct nok_limits limits = ringtone_limits(options, true);

    if (nok_tune_fit(&exact, &limits, &fitted, NULL) != NOK_OK)
        return;

    const size_t kept = fitted.notes[fitted.count - 1].origin + 1;
    if (kept >= exact.count)
        return;
    if (!exact.is_excerpt)
        diagnose(tone->diagnostics, WARNING, &tone->place, "--fit=%zu keeps %zu of %zu notes",
                 options->max_messages, kept, exact.count);
    exact.count = kept;
    exact.is_shortened = 1;
}

static bool fit_to_song(const struct nok_tune *tune, const struct nok_limits *limits,
                        struct nok_tune *result, const struct nok_listener *listener,
                        struct tone *tone)
{
    tone->song = &song;
    return succeeded(tone, nok_tune_fit(tune, limits, result, listener)) &&
           succeeded(tone, nok_tune_to_song(result, &song));
}

/* What a device plays may still be beyond the type that shows it: JSON's payload, or MIDI. */
static bool fit_to_type(struct reports *reports, struct tone *tone)
{
    const struct options *options = reports->run->options;
    const struct nok_limits *limits = limits_of_type(options->type);

    if (options->type->takes == TAKES_PAYLOAD)
        return fit_to_song(&fitted, nok_limits_of(NOK_NOTATION_SONG), &refitted, &reports->listener,
                           tone);
    tone->tune = &fitted;
    tone->limits = &options->limits;
    if (!options->device || limits->notation != NOK_NOTATION_MIDI)
        return true;
    tone->tune = &refitted;
    tone->limits = limits;
    return succeeded(tone, nok_tune_fit(&fitted, limits, &refitted, &reports->listener));
}

static bool make_exactly(struct reports *reports, struct tone *tone, bool tidies)
{
    const struct run *run = reports->run;
    const struct options *options = run->options;
    const struct tune_origin *origin = reports->origin;
    const bool is_ringtone = !options->limits.name;
    const struct nok_limits limits =
        is_ringtone ? ringtone_limits(options, options->excerpt_ms > 0) : options->limits;
    const struct nok_edits edits = {.max_notes =
                                        is_ringtone ? limits.max_notes : options->max_notes,
                                    .likely_notes = likely_notes(options, &limits),
                                    .excerpt_ms = options->excerpt_ms,
                                    .has_start = options->has_start,
                                    .offers = options->verbose || run->roll_width > 0,
                                    .tidy = tidies};

    if (!succeeded(tone, nok_tune_read(origin->notation, &origin->source, &exact, &origin->reading,
                                       &edits, &reports->listener)))
        return false;
    if (!is_ringtone && options->max_messages > 0)
        cut_to_messages(options, tone);
    if (is_ringtone
            ? !fit_to_song(&exact, &limits, &fitted, &reports->listener, tone)
            : !succeeded(tone, nok_tune_fit(&exact, &limits, &fitted, &reports->listener)) ||
                  !fit_to_type(reports, tone))
        return false;
    if (fitted.is_excerpt)
        tell_excerpt(run, tone, &fitted);
    tell_changes(reports);
    list_tune(run, &fitted, true);
    return !is_ringtone || shape_song(run, &song, tone, false);
}

bool make_tone(const struct run *run, const struct tune_origin *origin, struct tone *tone)
{
    const struct options *options = run->options;
    const bool is_midi = origin->notation == NOK_NOTATION_MIDI;
    const bool tidies = is_midi && (options->rhythm == RHYTHM_TIDY ||
                                    (options->rhythm == RHYTHM_USUAL && options->excerpt_ms > 0));
    const bool is_exact = options->limits.name || tidies || (is_midi && options->excerpt_ms > 0);
    struct reports reports;

    start_reports(&reports, run, origin, tone, is_exact);
    if (!is_exact) {
        const bool is_made = make_song(&reports, tone);

        if (is_made && run->facts)
            list_tune(run, tune_of(tone), false);
        return is_made;
    }

    if (options->device && options->device->habits & STOPS_AT_EARLY_DOT &&
        options->limits.dot == NOK_DOT_BEFORE)
        diagnose(tone->diagnostics, WARNING, &tone->place,
                 "on a board with a speaker, %s ends the tune at a note such as e.6; leave out "
                 "--dot=before",
                 options->device->name);
    return make_exactly(&reports, tone, tidies);
}

void finish_tone(struct run *run, struct tone *tone, bool is_made)
{
    const struct options *options = run->options;

    if (is_made && tone->song)
        is_made = encode_tone(options, tone);
    deliver(run, tone);
    if (!is_made || !options->verbose || tone->diagnostics->rejected)
        return;

    /* For a player of text, the line also has the size of the nearest ringtone. */
    if (!tone->song && options->device &&
        nok_tune_fit(&fitted, nok_limits_of(NOK_NOTATION_SONG), &exact, NULL) == NOK_OK &&
        nok_tune_to_song(&exact, &song) == NOK_OK)
        nok_encode(&song, NULL, 0, &tone->size, &options->encoding, NULL);
    if (tone->song)
        describe_with_advice(options, tone);
    else
        describe_tone(tone, count_messages(tone->size, options->type->carrier), "");
}
