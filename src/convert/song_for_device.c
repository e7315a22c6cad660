#include "song_for_device.h"

#include "base/utf8.h"

static bool needs(const struct options *options, enum need need)
{
    return options->device && options->device->needs & need;
}

void write_out_loop(struct nok_song *song)
{
    const size_t count = played_count(song);

    for (size_t i = song->count; i < count; i++)
        song->notes[i] = song->notes[i % song->count];
    song->count = count;
    song->loop = song->loop == NOK_LOOP_ENDLESS ? song->loop : 0;
}

static void make_title_latin(const struct device *device, char *title, const struct result *result)
{
    const size_t length = strlen(title);
    size_t size = 0;

    for (size_t at = 0; at < length;) {
        const uint32_t code = utf8_next(title, length, &at);

        size += utf8_encode(code > 0xFF ? '_' : code, title + size);
    }
    title[size] = '\0';
    if (size < length)
        diagnose(result->diagnostics, WARNING_TITLE, &result->place,
                 "%s needs a Latin title; wrote '%s', and --title sets another", device->name,
                 title);
}

void adapt_song(const struct options *options, struct nok_song *song, const struct result *result)
{
    if (needs(options, NEEDS_LATIN_TITLE))
        make_title_latin(options->device, song->title, result);
    if (!needs(options, NEEDS_ONE_PATTERN))
        return;
    if (song->loop == NOK_LOOP_ENDLESS) {
        diagnose(result->diagnostics, WARNING_DROPPED, &result->place,
                 "%s has no endless loop; the tune plays once", options->device->name);
        song->loop = 0;
    }
    write_out_loop(song);
}

/* After a Latin title, the count of patterns starts at bit 6 of the title's last byte. */
static bool is_one_pattern(const struct nok_song *song, const struct nok_encode_options *encoding)
{
    uint8_t payload[512];
    size_t size = 0;
    const size_t at = 3 + count_characters(text_of(song->title));

    return nok_encode(song, payload, sizeof payload, &size, encoding, NULL) == NOK_OK &&
           (uint8_t)(payload[at] << 6 | payload[at + 1] >> 2) == 1;
}

static bool is_taken(const struct options *options, const struct nok_song *song)
{
    const struct device *device = options->device;

    return (device->max_notes == 0 || played_count(song) <= device->max_notes) &&
           (!needs(options, NEEDS_ONE_PATTERN) || is_one_pattern(song, &options->encoding));
}

void cut_for_device(const struct options *options, struct nok_song *song)
{
    if (!options->device)
        return;
    while (!is_taken(options, song) && song->loop > 0 && song->loop != NOK_LOOP_ENDLESS)
        song->loop--;
    if (is_taken(options, song))
        return;

    size_t taken = 1;
    for (size_t too_many = song->count; taken + 1 < too_many;) {
        song->count = (taken + too_many) / 2;
        *(is_taken(options, song) ? &taken : &too_many) = song->count;
    }
    song->count = taken;
}

typedef bool note_test(const struct nok_note *note);

static bool is_dotted_32nd(const struct nok_note *note)
{
    return note->duration == NOK_THIRTY_SECOND && note->modifier == NOK_DOTTED;
}

static bool is_double_dotted(const struct nok_note *note)
{
    return note->modifier == NOK_DOUBLE_DOTTED;
}

static bool is_pause(const struct nok_note *note)
{
    return note->pitch == NOK_PAUSE;
}

static bool is_over_255(const struct nok_note *note)
{
    return nok_tempo_bpm(note->tempo) > 255;
}

static bool is_b6(const struct nok_note *note)
{
    return note->pitch == NOK_B && note->scale == 2;
}

static bool is_sounding(const struct nok_note *note)
{
    return note->pitch != NOK_PAUSE;
}

static const struct {
    enum habit habit;
    note_test *strikes;
    const char *what;
    const char *type; /* the only one that it concerns, or NULL */
} habits[] = {
    {SHORTENS_DOTTED_32ND, is_dotted_32nd, "shortens a dotted 32nd", NULL},
    {STRETCHES_DOUBLE_DOT, is_double_dotted, "plays a double dot as 9/4", NULL},
    {DROPS_LEADING_PAUSES, is_pause, "drops the pauses at the start", NULL},
    {WRAPS_TEMPO, is_over_255, "misreads a tempo over 255", NULL},
    {MISREADS_TEXT, is_b6, "needs a payload: it misreads b6 in RTTTL", "rtttl"},
    {MISREADS_TEXT, is_sounding, "needs a payload: it plays iMelody an octave low", "imelody"},
};

static void warn_of_habits(const struct options *options, const struct result *result)
{
    const struct nok_song *song = result->song;

    for (size_t i = 0; i < COUNT_OF(habits); i++) {
        const size_t end = habits[i].habit == DROPS_LEADING_PAUSES ? 1 : song->count;
        size_t first = 0;

        if (!(options->device->habits & habits[i].habit) ||
            (habits[i].type && options->type != type_named(habits[i].type)))
            continue;
        while (first < end && !habits[i].strikes(&song->notes[first]))
            first++;
        if (first < end)
            diagnose(result->diagnostics, WARNING, &result->place, "%s %s, first at note %zu",
                     options->device->name, habits[i].what, first + 1);
    }
}

void finish_adapting(const struct options *options, struct nok_song *song,
                     const struct result *result)
{
    if (needs(options, NEEDS_LONG_LOOPS) && song->count == 1) {
        write_out_loop(song);
        if (song->loop == NOK_LOOP_ENDLESS)
            song->notes[song->count++] = song->notes[0];
    }
    if (options->device)
        warn_of_habits(options, result);
}
