#include "paths.h"

#include "delivery.h"
#include "excerpts.h"
#include "library_messages.h"
#include "options/devices.h"
#include "options/targets.h"
#include "page_facts.h"
#include "salvage.h"
#include "song_cuts.h"
#include "song_for_device.h"
#include "verbose.h"

static struct nok_note song_notes[NOK_MAX_NOTES];
static struct nok_song song = {.notes = song_notes, .capacity = NOK_MAX_NOTES};

/* The tune as it was read, as the target plays it, and as the output type holds that. */
static struct nok_tune_note tune_notes[3][NOK_MAX_NOTES];
static struct nok_tune exact = {.notes = tune_notes[0], .capacity = NOK_MAX_NOTES};
static struct nok_tune fitted = {.notes = tune_notes[1], .capacity = NOK_MAX_NOTES};
static struct nok_tune refitted = {.notes = tune_notes[2], .capacity = NOK_MAX_NOTES};

enum path {
    TEXT_TO_SONG,     /* each note is rounded to a ringtone as it is read */
    TUNE_TO_SONG,     /* a MIDI file is edited as an exact tune, and then fitted to a ringtone */
    TUNE_TO_A_TARGET, /* the exact tune is fitted to a device or to an output type */
};

static bool tidies(const struct options *options, const struct tune_origin *origin)
{
    return origin->notation == NOK_NOTATION_MIDI &&
           (options->rhythm == RHYTHM_USUAL ? options->excerpt_ms > 0
                                            : options->rhythm == RHYTHM_TIDY);
}

static enum path choose_path(const struct options *options, const struct tune_origin *origin)
{
    if (options->limits.name)
        return TUNE_TO_A_TARGET;
    if (origin->notation == NOK_NOTATION_MIDI &&
        (options->excerpt_ms > 0 || tidies(options, origin)))
        return TUNE_TO_SONG;
    return TEXT_TO_SONG;
}

/*
 * The note at which a song's excerpt starts. It is chosen in the exact tune, as for any other
 * target, since a ringtone's rounded tempo could tip the choice.
 */
static size_t first_of_excerpt(const struct options *options, const struct tune_origin *origin)
{
    const struct nok_edits edits = {.excerpt_ms = options->excerpt_ms};

    return !options->has_start && nok_tune_read(origin->notation, &origin->source, &exact,
                                                &origin->reading, &edits, NULL) == NOK_OK
               ? exact.notes->origin
               : 0;
}

static bool text_to_song(struct reports *reports, struct result *result)
{
    const struct options *options = reports->run->options;
    const struct tune_origin *origin = reports->origin;

    result->song = &song;
    if (!succeeded(result, nok_read(origin->notation, &origin->source, &song, &origin->reading,
                                    &reports->listener)))
        return false;

    uint32_t start_ms = options->start_ms;
    if (options->excerpt_ms > 0
            ? !succeeded(result, take_excerpt(options, first_of_excerpt(options, origin), &song,
                                              result, &start_ms))
            : !cut_song(options, &song, result))
        return false;
    finish_adapting(options, &song, result);
    if (reports->run->page)
        list_song(reports->run, origin, start_ms);
    return true;
}

/* --fit counts SMS even for a player of text, so the nearest ringtone says where to cut. */
static void cut_to_messages(const struct options *options, const struct result *result)
{
    const struct nok_limits limits = ringtone_limits(options, true);

    if (nok_tune_fit(&exact, &limits, &fitted, NULL) != NOK_OK)
        return;

    const size_t kept = fitted.notes[fitted.count - 1].origin + 1;
    if (kept >= exact.count)
        return;
    if (!exact.is_excerpt)
        diagnose(result->diagnostics, WARNING_CUT, &result->place,
                 "--fit=%zu keeps %zu of %zu notes", options->max_messages, kept, exact.count);
    exact.count = kept;
    exact.is_shortened = 1;
}

static bool fit_to_song(const struct nok_tune *tune, const struct nok_limits *limits,
                        struct nok_tune *target, const struct nok_listener *listener,
                        struct result *result)
{
    result->song = &song;
    return succeeded(result, nok_tune_fit(tune, limits, target, listener)) &&
           succeeded(result, nok_tune_to_song(target, &song));
}

/* A bare buzzer is either on or off. */
static void drop_volumes(const struct result *result)
{
    unsigned volumes = 0;

    for (struct nok_tune_note *note = fitted.notes; note < fitted.notes + fitted.count; note++) {
        volumes |= sounding_share(note) > 0 ? 1U << note->volume : 0;
        note->volume = note->volume > 0 ? 7 : 0;
    }
    if (volumes & (volumes - 1))
        diagnose(result->diagnostics, WARNING_DROPPED, &result->place,
                 "a bare buzzer has one volume; dropped its changes");
}

/* What a device plays may still be beyond the type that shows it: JSON's payload, or MIDI. */
static bool fit_to_type(struct reports *reports, struct result *result)
{
    const struct options *options = reports->run->options;
    const struct nok_limits *limits = limits_of_type(options->type);

    result->tune = &fitted;
    result->limits = &options->limits;
    if (options->played->takes == TAKES_TUNE)
        drop_volumes(result);
    if (options->played->write == write_microbit && !fit_to_ticks(result, &exact))
        return false;
    if (options->type->takes == TAKES_PAYLOAD)
        return fit_to_song(&fitted, nok_limits_of(NOK_NOTATION_SONG), &refitted, &reports->listener,
                           result);
    if (!options->device || limits->notation != NOK_NOTATION_MIDI)
        return true;

    const struct nok_tune *played = result->tune;
    result->tune = &refitted;
    result->limits = limits;
    return succeeded(result, nok_tune_fit(played, limits, &refitted, &reports->listener));
}

static bool read_tune(struct reports *reports, size_t max_notes)
{
    const struct options *options = reports->run->options;
    const struct tune_origin *origin = reports->origin;
    const struct nok_edits edits = {.max_notes = max_notes,
                                    .excerpt_ms = options->excerpt_ms,
                                    .has_start = options->has_start,
                                    .offers = options->verbose ||
                                              (reports->run->page && !options->has_start),
                                    .tidy = tidies(options, origin)};

    return succeeded(reports->result, nok_tune_read(origin->notation, &origin->source, &exact,
                                                    &origin->reading, &edits, &reports->listener));
}

static void tell_of_fitted(struct reports *reports)
{
    if (fitted.is_excerpt)
        tell_excerpt(reports->run->options, reports->result, &fitted);
    list_tune(reports->run, &fitted);
}

static bool tune_to_song(struct reports *reports, struct result *result)
{
    const struct options *options = reports->run->options;
    struct nok_limits limits = ringtone_limits(options, options->excerpt_ms > 0);

    if (!read_tune(reports, limits.max_notes))
        return false;
    /* How many notes go into Gammu's one pattern shows only in a trial. */
    if (exact.is_excerpt && options->device && options->device->needs & NEEDS_ONE_PATTERN &&
        fit_to_song(&exact, &limits, &fitted, NULL, result)) {
        cut_for_device(options, &song);
        limits.max_notes = song.count < fitted.count ? song.count : limits.max_notes;
    }
    if (!fit_to_song(&exact, &limits, &fitted, &reports->listener, result))
        return false;
    tell_of_fitted(reports);
    if (!cut_song(options, &song, result))
        return false;
    finish_adapting(options, &song, result);
    return true;
}

static bool tune_to_a_target(struct reports *reports, struct result *result)
{
    const struct options *options = reports->run->options;

    if (options->device && options->device->habits & STOPS_AT_EARLY_DOT &&
        options->limits.dot == NOK_DOT_BEFORE)
        diagnose(result->diagnostics, WARNING, &result->place,
                 "on a board with a speaker, %s ends the tune at a note such as e.6; leave out "
                 "--dot=before",
                 options->device->name);
    if (!read_tune(reports, options->max_notes))
        return false;
    if (options->played->write == write_microbit) /* which may play a little slower */
        exact.max_ms -= exact.max_ms / 50;
    if (options->max_messages > 0)
        cut_to_messages(options, result);
    if (!succeeded(result, nok_tune_fit(&exact, &options->limits, &fitted, &reports->listener)) ||
        !fit_to_type(reports, result))
        return false;
    tell_of_fitted(reports);
    return true;
}

/* Whether a note of at least this length sounds. Those of a song all last over a millisecond. */
static bool sounds_for(const struct result *result, double seconds)
{
    if (result->tune)
        return has_sound(result->tune, seconds);
    for (const struct nok_note *note = result->song->notes;
         note < result->song->notes + result->song->count; note++)
        if (note->pitch != NOK_PAUSE && note->volume > 0)
            return true;
    return false;
}

/* A tune that its author made silent stays one. It is an error to lose the sound that one had. */
static bool keeps_sound(const struct run *run, const struct tune_origin *origin,
                        const struct result *result)
{
    const struct options *options = run->options;

    if (sounds_for(result, 0.001))
        return true;
    if (sounds_for(result, 0)) {
        /* Text still holds such notes, though its players count whole milliseconds. */
        const bool is_lost = options->type->write == write_wav ||
                             (options->type->takes == TAKES_TUNE && options->type->limits.name);

        if (is_lost || options->device)
            diagnose(result->diagnostics, is_lost ? ERROR : WARNING, &result->place,
                     "no note lasts a millisecond, so nothing would be heard; try a lower --tempo");
        return !is_lost;
    }

    struct nok_source source = origin->source;
    source.list_voice = NULL;
    if (nok_tune_read(origin->notation, &source, &refitted, &origin->reading, NULL, NULL) !=
            NOK_OK ||
        !has_sound(&refitted, 0))
        return true;
    diagnose(result->diagnostics, ERROR, &result->place,
             "only silence is left after the cut; --start can skip the pauses at the start");
    return false;
}

bool make_result(const struct run *run, struct tune_origin *origin, struct result *result)
{
    static bool (*const paths[])(struct reports *,
                                 struct result *) = {[TEXT_TO_SONG] = text_to_song,
                                                     [TUNE_TO_SONG] = tune_to_song,
                                                     [TUNE_TO_A_TARGET] = tune_to_a_target};
    const enum path path = choose_path(run->options, origin);
    struct reports reports;

    if (run->options->salvage && origin->found && origin->notation != NOK_NOTATION_MIDI)
        salvage(origin, path == TEXT_TO_SONG, result);
    start_reports(&reports, run, origin, result);
    return paths[path](&reports, result) && keeps_sound(run, origin, result);
}

/* The payload lasts until the next call. */
static bool encode_result(const struct options *options, struct result *result)
{
    static uint8_t payload[LONGEST_PAYLOAD];
    /* What a payload cannot hold is no concern of another notation. */
    const bool notation = options->type->takes != TAKES_PAYLOAD && !options->type->single;
    const struct nok_listener listener = result_listener(result);
    const enum nok_status status = nok_encode(result->song, payload, sizeof payload, &result->size,
                                              &options->encoding, notation ? NULL : &listener);

    result->payload = payload;
    result->start = (struct nok_cursor){{0}};
    return notation || succeeded(result, status);
}

void finish_result(struct run *run, struct result *result, bool is_made)
{
    const struct options *options = run->options;

    if (is_made && result->song)
        is_made = encode_result(options, result);
    deliver(run, result);
    if (!is_made || !options->verbose || result->diagnostics->rejected)
        return;
    if (!result->tune)
        describe_with_advice(options, result);
    else
        describe_tune(options, result,
                      options->played->write == write_rtttl ? &fitted : result->tune);
}
