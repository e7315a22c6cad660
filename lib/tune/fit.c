/*
 * The title, the rhythm, the style and volume, and the keys are each fitted by one function here.
 * The size is known only after that, so cut_to_size() repeats them in silence with fewer notes
 * until the result is small enough. One last round then gives the warnings, about the notes that
 * are kept.
 */
#include "fit.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/measures.h"
#include "base/utf8.h"
#include "excerpt/excerpt.h"
#include "sizes.h"
#include "tempo.h"

static const char *name_of(const struct nok_limits *limits)
{
    return limits->name ? limits->name : "the target";
}

static const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

static void fit_title(const struct nok_tune *tune, const struct nok_limits *limits, size_t most,
                      struct nok_tune *fitted, const struct nok_listener *listener)
{
    const struct span where = span_of(tune->title_place);
    const size_t length = strlen(tune->title);
    size_t size = 0;
    size_t at = 0;
    bool replaced = false;

    if (limits->notation == NOK_NOTATION_SONG) {
        struct nok_song song = {.capacity = 0};

        nok__title_from_name(&song, tune->title, length, where, listener);
        memcpy(fitted->title, song.title, sizeof song.title);
        return;
    }
    for (size_t next = 0; next < length; at = next) {
        const uint32_t code = utf8_next(tune->title, length, &next);
        const uint32_t taken = is_control(code) ||
                                       (code == ':' && limits->lacks & NOK_LACKS_COLONS) ||
                                       (code == '|' && limits->lacks & NOK_LACKS_BARS)
                                   ? '_'
                               : limits->lacks & NOK_LACKS_UNICODE ? nok__ascii_for(code)
                                                                   : code;
        char bytes[UTF8_MAX];

        if (size + utf8_encode(taken, bytes) > most)
            break;
        size += utf8_encode(taken, fitted->title + size);
        replaced |= taken != code;
    }
    while (size > 0 && fitted->title[size - 1] == ' ')
        size--;
    fitted->title[size] = '\0';
    if (size == 0 && limits->lacks & NOK_LACKS_EMPTY_TITLES) {
        snprintf(fitted->title, most + 1, "Tune");
        nok__report(listener, NOK_WARNING_TITLE, where, "%s needs a title; wrote '%s'",
                    name_of(limits), fitted->title);
    }
    if (replaced)
        nok__report(listener, NOK_WARNING_TITLE, where,
                    "the title has a character that %s cannot hold; wrote '%.64s'", name_of(limits),
                    fitted->title);
    if (at < length && most != limits->max_title && most < NOK_MAX_NAME)
        nok__report(listener, NOK_WARNING_TITLE, where,
                    "the text has too many bytes; cut its title to '%.64s'", fitted->title);
    else if (at < length)
        nok__report(listener, NOK_WARNING_TITLE, where,
                    "%s has room for a title of %zu bytes; cut it to '%.64s'", name_of(limits),
                    most, fitted->title);
}

/* Drops the style and the volume, or the changes of style, if the target lacks them. */
static void fit_manner(struct nok_tune *fitted, const struct nok_limits *limits,
                       const struct nok_listener *listener)
{
    const bool lacks_manner = limits->lacks & NOK_LACKS_MANNER;
    const uint8_t style = lacks_manner ? NOK_NATURAL : fitted->notes->style;
    const struct nok_tune_note *styled = NULL;
    const struct nok_tune_note *loud = NULL;

    for (struct nok_tune_note *note = fitted->notes; note < fitted->notes + fitted->count; note++) {
        const bool sounds = note->key != NOK_NO_KEY;

        if (limits->lacks & (NOK_LACKS_MANNER | NOK_LACKS_STYLE_CHANGES) && note->style != style) {
            styled = !styled && sounds ? note : styled;
            note->style = style;
        }
        if (lacks_manner && note->volume != INITIAL_VOLUME) {
            loud = !loud && sounds ? note : loud;
            note->volume = INITIAL_VOLUME;
        }
    }
    if (styled)
        nok__report(listener, NOK_WARNING_LOSS, span_of(styled->place),
                    "%s has no %s; it is dropped", name_of(limits),
                    lacks_manner ? "style" : "change of style");
    if (loud)
        nok__report(listener, NOK_WARNING_LOSS, span_of(loud->place),
                    "%s has no volume; it is dropped", name_of(limits));
}

/* Returns how many notes lie outside the limits once they are shifted, and the first of them. */
static size_t count_strays(const struct nok_tune *tune, const struct nok_limits *limits, int shift,
                           struct span *first)
{
    size_t count = 0;

    for (const struct nok_tune_note *note = tune->notes; note < tune->notes + tune->count; note++)
        if (note->key != NOK_NO_KEY &&
            (note->key + shift < limits->lowest_key || note->key + shift > limits->highest_key) &&
            count++ == 0)
            *first = span_of(note->place);
    return count;
}

/* Shifts by the fewest octaves that bring the most notes into range, and folds the rest in. */
static void fit_keys(struct nok_tune *tune, const struct nok_limits *limits,
                     const struct nok_listener *listener)
{
    struct span outlier = nowhere;
    struct span stray = nowhere;
    size_t strays = limits->highest_key > 0 ? count_strays(tune, limits, 0, &outlier) : 0;
    int octaves = 0;

    if (strays == 0)
        return;
    for (int i = 1; i < 32 && strays > 0; i++) {
        const int tried = i % 2 ? (i + 1) / 2 : -i / 2;
        const size_t count = count_strays(tune, limits, tried * SEMITONES, &stray);

        octaves = count < strays ? tried : octaves;
        strays = count < strays ? count : strays;
    }
    count_strays(tune, limits, octaves * SEMITONES, &stray);
    for (struct nok_tune_note *note = tune->notes; note < tune->notes + tune->count; note++)
        if (note->key != NOK_NO_KEY)
            note->key = (int16_t)fold_key(note->key + octaves * SEMITONES, limits->lowest_key,
                                          limits->highest_key);

    char range[32];
    snprintf(range, sizeof range, "%s%d to %s%d", pitch_name(limits->lowest_key),
             octave_of(limits->lowest_key), pitch_name(limits->highest_key),
             octave_of(limits->highest_key));
    if (octaves != 0)
        nok__report(listener, NOK_WARNING_SHIFT, outlier,
                    "%s has only %s; shifted the whole tune %s %d octave%s", name_of(limits), range,
                    octaves > 0 ? "up" : "down", abs(octaves), plural((size_t)abs(octaves)));
    if (strays > 0)
        nok__report(listener, NOK_WARNING_SHIFT, stray,
                    "folded %zu stray note%s into %s, by octaves", strays, plural(strays), range);
}

static void tell_tempo(const struct fitting *fitting, struct spelled spelled,
                       const struct nok_listener *listener)
{
    const double change = distance_between(spelled.rounded_bpm / spelled.bpm, 1);
    const int digits = change > 5e-4 ? 5 : 10; /* enough to tell the two tempos apart */
    const double nearest = nok__allowed_bpm(fitting->limits, spelled.bpm);
    const struct span where = span_of(fitting->tune->tempo_place);

    if (change <= (fitting->tune->timing == NOK_WRITTEN ? 1e-9 : 5e-4))
        return;
    if (distance_between(nearest, spelled.bpm) > 0.5)
        nok__report(listener, NOK_WARNING_TEMPO, where,
                    "changed the tempo from %.*g to %.*g, to fit %s", digits, spelled.bpm, digits,
                    spelled.rounded_bpm, name_of(fitting->limits));
    else
        nok__report(listener, NOK_WARNING_TEMPO, where, "changed the tempo from %.*g to %.*g, %s",
                    digits, spelled.bpm, digits, spelled.rounded_bpm,
                    nearest == spelled.rounded_bpm ? "a whole number"
                                                   : "at which the rhythm is easier to write");
}

static void tell_rhythm(const struct fitting *fitting, struct spelled spelled,
                        struct nok_tune *fitted, const struct nok_listener *listener)
{
    /* Tidying moves notes about this far anyway, and chooses their lengths. */
    static const double unheard[] = {
        [NOK_WRITTEN] = 1e-9, [NOK_PLAYED] = 0.003, [NOK_TIDIED] = 0.04};
    const enum nok_timing timing = fitting->tune->timing;

    if (timing == NOK_TIDIED && (spelled.altered > 0 || spelled.moved > unheard[NOK_PLAYED]))
        fitted->notes->lost |= LOST_TIMING;
    else if (spelled.altered > 0)
        nok__report(listener, LOSS_OF_RHYTHM, span_of(spelled.first_altered),
                    "%s cannot play the exact length of %zu note%s; used the nearest",
                    name_of(fitting->limits), spelled.altered, plural(spelled.altered));
    if (spelled.moved > unheard[timing])
        nok__report(listener, NOK_WARNING_TIMING, nowhere,
                    "moved notes by up to %.0f ms, to fit the lengths of %s",
                    spelled.moved * 1000 + 0.499, name_of(fitting->limits));
}

/* Nearly every written tune has only lengths that its target has, and one of its tempos. */
static bool keeps_its_rhythm(const struct fitting *fitting)
{
    const struct nok_tune *tune = fitting->tune;
    const size_t count = fitting->count < tune->count ? fitting->count : tune->count;

    if (tune->timing != NOK_WRITTEN ||
        nok__allowed_bpm(fitting->limits, tune->notes->bpm) != tune->notes->bpm)
        return false;
    for (const struct nok_tune_note *note = tune->notes; note < tune->notes + count; note++)
        if (note->bpm != tune->notes->bpm ||
            !nok__find_length(fitting->limits, note->ticks, &(struct written_length){0, NOK_PLAIN}))
            return false;
    return true;
}

/*
 * A slower tempo, or a note that had to be cut short, may have made a silence of an excerpt too
 * long again. Its pauses are halved or dropped, and so are any at the end.
 */
static void shorten_silences(struct nok_tune *fitted, const struct nok_limits *limits)
{
    size_t kept = 0;
    double silence = 0;
    bool is_shortened = false;

    for (size_t i = 0; i < fitted->count; i++) {
        struct nok_tune_note note = fitted->notes[i];
        const bool sounds = sounding_share(&note) > 0;

        while (!sounds && silence + length_of(&note) > LONGEST_SILENCE + 1e-9 && note.ticks > 0) {
            note.ticks = silence < LONGEST_SILENCE / 2 &&
                                 nok__find_length(limits, note.ticks / 2,
                                                  &(struct written_length){0, NOK_PLAIN})
                             ? note.ticks / 2
                             : 0;
            is_shortened = true;
        }
        note.lost |= sounds && is_shortened ? LOST_SILENCE : 0;
        is_shortened &= !sounds;
        silence = sounds ? tail_of(&note) : silence + length_of(&note);
        if (note.ticks > 0)
            fitted->notes[kept++] = note;
    }
    while (kept > 1 && fitted->notes[kept - 1].key == NOK_NO_KEY)
        kept--;
    fitted->count = kept;
}

struct spelling {
    bool is_needed, exactly;
    struct pace pace;
};

static struct spelling choose_spelling(const struct fitting *fitting)
{
    struct spelling spelling = {
        fitting->limits->max_duration > 0 && !keeps_its_rhythm(fitting), false, {1, 0}};

    spelling.exactly = spelling.is_needed && nok__choose_pace(fitting, &spelling.pace);
    return spelling;
}

static struct spelled write_rhythm(const struct fitting *fitting, struct spelling spelling,
                                   struct nok_tune *fitted)
{
    fitted->count = 0;
    for (size_t i = 0; !spelling.is_needed && i < fitting->count; i++)
        tune_append(fitted, note_to_fit(fitting, i));

    const struct spelled spelled =
        spelling.is_needed ? nok__spell(fitting, spelling.pace, spelling.exactly, 1e300, fitted)
                           : (struct spelled){.bpm = 1, .rounded_bpm = 1};
    if (fitted->is_excerpt && spelling.is_needed && fitted->count <= fitted->capacity)
        shorten_silences(fitted, fitting->limits);
    return spelled;
}

/* What reading or tidying has lost is told only now, so that it is true of the notes that stay. */
static void tell_losses(struct nok_tune *fitted, const struct nok_listener *listener)
{
    static const struct {
        enum loss loss;
        const char *message;
    } losses[] = {{LOST_CHORD, "kept the top note of each chord"},
                  {LOST_LOUDNESS, "dropped the changes of loudness"},
                  {LOST_SLIDE, "each bent note keeps the pitch that lasts longest"},
                  {LOST_TIMING, "tidied the rhythm"}};
    unsigned lost = 0;

    for (size_t i = 0; i < fitted->count; i++) {
        lost |= fitted->notes[i].lost & (i == 0 ? ~(unsigned)LOST_LOUDNESS : ~0U);
        fitted->notes[i].lost &= LOST_SILENCE; /* a further fit does not tell them again */
    }
    if (lost & LOST_TIMING) /* whoever tidies a tune gives it one loudness too */
        lost &= ~(unsigned)LOST_LOUDNESS;
    for (size_t i = 0; i < COUNT_OF(losses); i++)
        if (lost & losses[i].loss)
            nok__report(listener,
                        losses[i].loss == LOST_TIMING ? LOSS_BY_TIDYING : NOK_WARNING_LOSS, nowhere,
                        "%s", losses[i].message);
}

/* If a text has too many bytes, its title is cut to 15 before any note is. Returns whether it was.
 */
static bool shorten_title(const struct nok_tune *fitted, const struct nok_limits *limits,
                          size_t *title_size)
{
    const bool is_long = limits->max_bytes > 0 && limits->notation != NOK_NOTATION_SONG &&
                         strlen(fitted->title) > NOK_MAX_TITLE;

    *title_size = is_long ? NOK_MAX_TITLE : *title_size;
    return is_long;
}

/* What the rounds of cutting have come to. */
struct cut {
    size_t title_size;
    struct spelled spelled;
    bool by_bytes; /* it was max_bytes that cut last */
};

/* The fitted tune has its rhythm already. This does the rest, and gives all warnings but the cut's.
 */
static void finish(const struct fitting *fitting, const struct cut *cut, struct nok_tune *fitted,
                   const struct nok_listener *listener)
{
    fit_title(fitting->tune, fitting->limits, cut->title_size, fitted, listener);
    if (fitting->limits->max_duration > 0) {
        tell_tempo(fitting, cut->spelled, listener);
        tell_rhythm(fitting, cut->spelled, fitted, listener);
    }
    tell_losses(fitted, listener);
    fit_manner(fitted, fitting->limits, listener);
    fit_keys(fitted, fitting->limits, listener);
}

/*
 * Lowers fitting->count until the result is small enough, and leaves that result's rhythm in the
 * fitted tune. Returns its notes, which may be more than that has room for, or 0 if none fits.
 */
static size_t cut_to_size(struct fitting *fitting, tune_writer *write, struct cut *cut,
                          struct nok_tune *fitted)
{
    const struct nok_limits *limits = fitting->limits;
    /* The bytes and the slots depend on the title and the keys too. */
    const bool needs_all = limits->max_bytes > 0 || limits->max_slots > 0;

    for (;;) {
        const struct spelling spelling = choose_spelling(fitting);

        cut->spelled = write_rhythm(fitting, spelling, fitted);

        const size_t count = fitted->count;
        fitted->count = count < fitted->capacity ? count : fitted->capacity;
        if (needs_all)
            finish(fitting, cut, fitted, NULL);

        const size_t within = nok__notes_within(fitted, limits, write, &cut->by_bytes);
        const bool fits = within == count || (within == fitted->capacity && within < NOK_MAX_NOTES);
        if (!fits && shorten_title(fitted, limits, &cut->title_size))
            continue;
        if (within == 0)
            return 0;

        /* Go back to the source's notes, each of which may have become a note and many pauses. */
        size_t kept = fitted->notes[within - 1].origin + 1;
        if (fits || fitting->count == 1) {
            if (needs_all)
                write_rhythm(fitting, spelling, fitted);
            return fits ? count : within;
        }
        kept = kept < fitting->count ? kept : fitting->count - 1;
        fitting->count = fitting->tune->is_excerpt ? nok__end_of_phrase(fitting->tune, kept) : kept;
    }
}

static bool limits_are_valid(const struct nok_limits *limits)
{
    return is_zero(limits->reserved, sizeof limits->reserved) &&
           limits->lacks < 2 * NOK_LACKS_EMPTY_TITLES && limits->dot <= NOK_DOT_AFTER &&
           (limits->highest_key == 0 ||
            limits->highest_key - limits->lowest_key >= SEMITONES - 1) &&
           (limits->max_duration == 0 ||
            (limits->lowest_bpm > 0 && limits->lowest_bpm <= limits->highest_bpm &&
             limits->max_duration <= SHORTEST_DURATION)) &&
           (limits->max_bytes == 0 || nok_limits_of(limits->notation));
}

enum nok_status nok__fit(const struct nok_tune *tune, const struct nok_limits *limits,
                         tune_writer *write, struct nok_tune *fitted,
                         const struct nok_listener *listener)
{
    if (!limits_are_valid(limits) || !nok__tune_is_usable(fitted) || !listener_is_valid(listener) ||
        !tune || fitted->notes == tune->notes)
        return NOK_ERROR_ARGUMENT;

    const enum nok_status status = nok__tune_check(tune, listener);
    if (status != NOK_OK)
        return status;

    const bool lacks_loops = limits->lacks & NOK_LACKS_LOOPS;
    const size_t whole = lacks_loops ? played_notes(tune) : tune->count;
    struct fitting fitting = {tune, limits, whole,
                              .mutes = limits->lacks & NOK_LACKS_MANNER && has_sound(tune, 0)};
    struct nok_tune start = *tune;
    struct cut cut = {.title_size = limits->max_title > 0 && limits->max_title < NOK_MAX_NAME
                                        ? limits->max_title
                                        : NOK_MAX_NAME};

    start.notes = fitted->notes;
    start.capacity = fitted->capacity;
    start.loop = lacks_loops ? 0 : tune->loop;
    *fitted = start;
    if (fitted->capacity == 0) {
        fitted->count = NOK_MAX_NOTES;
        return NOK_ERROR_BUFFER;
    }

    const size_t count = cut_to_size(&fitting, write, &cut, fitted);
    if (count == 0 || count > fitted->capacity) {
        fitted->count = count > 0 ? NOK_MAX_NOTES : 0;
        return count > 0 ? NOK_ERROR_BUFFER
                         : nok__report(listener, NOK_ERROR_LIMIT, span_of(tune->notes->place),
                                       "%s has no room even for the first note", name_of(limits));
    }
    fitted->count = count;
    finish(&fitting, &cut, fitted, listener);
    if (lacks_loops && tune->loop == NOK_LOOP_ENDLESS)
        nok__report(listener, NOK_WARNING_ENDLESS, nowhere,
                    "%s has no endless loop; the tune plays once", name_of(limits));
    if (fitting.count < whole && !tune->is_excerpt)
        nok__report_cut(tune, cut.by_bytes ? LOSS_BY_MAX_BYTES : LOSS_BY_CUT, name_of(limits),
                        fitting.count, whole, listener);
    fitted->silences = count_shrunk(fitted);
    fitted->is_shortened |= fitting.count < whole || fitted->silences > 0;
    return NOK_OK;
}
