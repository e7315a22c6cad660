#include "song.h"

#include <string.h>

#include "settings.h"

const char nok__pitch_names[NOK_B + 1][3] = {"p",  "c", "c#", "d", "d#", "e", "f",
                                             "f#", "g", "g#", "a", "a#", "b"};

static inline uint64_t overflow(const struct nok_note *note, uint64_t bias)
{
    uint64_t fields = 0;

    memcpy(&fields, note, sizeof fields);
    return fields | (fields + bias);
}

/*
 * Checks a note's eight fields at once: adding 0x7F - highest to a byte sets its top bit exactly
 * when it is too high, unless that bit was set before.
 */
static bool notes_are_valid(const struct nok_note *notes, size_t count)
{
    static const struct nok_note highest = {NOK_B,          SCALES - 1, NOK_THIRTY_SECOND,
                                            NOK_TWO_THIRDS, TEMPOS - 1, NOK_STACCATO,
                                            NOK_MAX_VOLUME, 0};
    const uint64_t top_bits = UINT64_C(0x8080808080808080);
    uint64_t limits = 0;
    uint64_t seen = 0;

    memcpy(&limits, &highest, sizeof limits);
    const uint64_t bias = ~top_bits - limits;
    /* From both ends and by twos, which leaves no odd note for a further loop. */
    for (size_t i = 0; 2 * i + 1 < count; i += 2)
        seen |= overflow(&notes[i], bias) | overflow(&notes[i + 1], bias) |
                overflow(&notes[count - 2 - i], bias) | overflow(&notes[count - 1 - i], bias);
    return ((seen | overflow(&notes[count / 2], bias)) & top_bits) == 0;
}

bool nok__song_is_usable(const struct nok_song *song)
{
    return song && (song->notes || song->capacity == 0) &&
           is_zero(song->reserved, sizeof song->reserved);
}

enum nok_status nok__song_check(const struct nok_song *song, struct title_units *title,
                                const struct nok_listener *listener)
{
    if (!nok__song_is_usable(song) || song->count > song->capacity)
        return NOK_ERROR_ARGUMENT;
    if (song->count == 0)
        return nok__report(listener, NOK_ERROR_EMPTY, nowhere, "the song has no notes");
    if (song->loop > NOK_LOOP_ENDLESS)
        return nok__report(listener, NOK_ERROR_SONG, nowhere, "loop %u is over %d", song->loop,
                           NOK_LOOP_ENDLESS);
    if (song->count > NOK_MAX_NOTES || song->count * plays_of(song->loop) > NOK_MAX_NOTES)
        return nok__report(listener, NOK_ERROR_LIMIT, nowhere,
                           "the song plays more than the limit of %d notes", NOK_MAX_NOTES);
    if (!nok__title_to_units(song, title))
        return nok__report(listener, NOK_ERROR_SONG, nowhere,
                           "the title is not UTF-8 of at most %d characters", NOK_MAX_TITLE);
    if (notes_are_valid(song->notes, song->count))
        return NOK_OK;

    size_t bad = 0;
    while (notes_are_valid(&song->notes[bad], 1))
        bad++;
    return nok__report(listener, NOK_ERROR_SONG, nowhere, "note %zu holds a value out of range",
                       bad + 1);
}

bool nok__read_options_are_valid(const struct nok_read_options *options)
{
    const unsigned octave = options->default_octave;

    return options->transpose >= -SCALES * SEMITONES && options->transpose <= SCALES * SEMITONES &&
           (octave == 0 || (octave >= LOWEST_OCTAVE && octave < LOWEST_OCTAVE + SCALES)) &&
           options->overrides <= (NOK_OVERRIDE_STYLE | NOK_OVERRIDE_VOLUME | NOK_OVERRIDE_LOOP) &&
           options->style <= NOK_STACCATO && options->volume <= NOK_MAX_VOLUME &&
           options->loop <= NOK_LOOP_ENDLESS &&
           is_zero(options->reserved, sizeof options->reserved);
}
