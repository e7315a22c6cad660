#include "sizes.h"

#include <stdlib.h>

#include "base/measures.h"
#include "tune.h"

enum {
    SLOT = 255 /* periods of a note, or milliseconds of a pause */
};

static size_t within_slots(const struct nok_tune *tune, size_t slots)
{
    for (size_t i = 0; i < tune->count; i++) {
        const struct nok_tune_note *note = &tune->notes[i];
        const double units =
            length_of(note) * (note->key == NOK_NO_KEY ? 1000 : hertz_of(note->key));
        /* Players round the frequency first, so a little is left to spare. */
        const double needed = at_least((units * 1.0004 + 0.5 + SLOT - 1) / SLOT, 1);

        if (needed >= (double)slots + 1)
            return i;
        slots -= (size_t)needed;
    }
    return tune->count;
}

/* The first note stays however long it is. */
static size_t within_time(const struct nok_tune *tune, double seconds)
{
    size_t count = 1;

    seconds -= length_of(tune->notes);
    while (count < tune->count && (seconds -= length_of(&tune->notes[count])) > -1e-6)
        count++;
    return count;
}

static size_t within_payload(const struct nok_tune *tune, const struct nok_limits *limits)
{
    struct nok_song song = {malloc(tune->count * sizeof *song.notes), .capacity = tune->count};
    const enum nok_status status = song.notes && nok_tune_to_song(tune, &song) == NOK_OK
                                       ? nok_fit(&song, limits->max_bytes, limits->encoding)
                                       : NOK_ERROR_MEMORY;

    free(song.notes);
    return status == NOK_OK ? song.count : 0;
}

static bool is_within_text(const struct nok_tune *tune, const struct nok_limits *limits,
                           tune_writer *write)
{
    struct output counted = {NULL, 0, 0};

    return write(tune, limits, &counted) == NOK_OK &&
           counted.size - (limits->notation != NOK_NOTATION_MIDI) <= limits->max_bytes;
}

static size_t within_text(struct nok_tune *tune, const struct nok_limits *limits,
                          tune_writer *write)
{
    size_t taken = 0;

    if (is_within_text(tune, limits, write))
        return tune->count;
    for (size_t too_many = tune->count; taken + 1 < too_many;) {
        tune->count = (taken + too_many) / 2;
        *(is_within_text(tune, limits, write) ? &taken : &too_many) = tune->count;
    }
    return taken;
}

size_t nok__notes_within(const struct nok_tune *fitted, const struct nok_limits *limits,
                         tune_writer *write, bool *by_bytes)
{
    const size_t most = NOK_MAX_NOTES / plays_of(fitted->loop);
    struct nok_tune tune = *fitted;

    tune.count = tune.count < most ? tune.count : most;
    if (limits->max_notes > 0 && tune.count > limits->max_notes)
        tune.count = limits->max_notes;
    if (tune.is_excerpt && tune.max_ms > 0)
        tune.count = within_time(&tune, tune.max_ms / 1000.0);
    if (limits->max_slots > 0)
        tune.count = within_slots(&tune, limits->max_slots);

    const size_t count = tune.count;
    const size_t within = limits->max_bytes == 0 || count == 0 ? count
                          : limits->notation == NOK_NOTATION_SONG
                              ? within_payload(&tune, limits)
                              : within_text(&tune, limits, write);
    if (within < fitted->count)
        *by_bytes = within < count;
    return within;
}
