#include "range.h"

#include <stdio.h>

#include "base/scanner.h"

enum nok_status nok__shift_into_range(struct nok_song *song, const struct range_watch *watch,
                                      const char *text, const struct nok_listener *listener)
{
    int lowest = INT8_MAX;
    int highest = INT8_MIN;

    for (size_t i = 0; i < song->count; i++) {
        const int scale = (song->notes[i].scale + 128) % 256 - 128;

        if (song->notes[i].pitch != NOK_PAUSE) {
            lowest = scale < lowest ? scale : lowest;
            highest = scale > highest ? scale : highest;
        }
    }

    /* A song that is the source has no text, so the note is spelled anew. */
    struct quote note = nok__quote(text, watch->outlier);
    if (watch->outlier.end == 0)
        snprintf(note.text, sizeof note.text, "%s%d", pitch_name(watch->key),
                 octave_of(watch->key + SEMITONES));
    if (highest - lowest >= SCALES)
        return nok__report(listener, NOK_ERROR_SPAN, watch->outlier,
                           "with '%s' the tune spans octaves %d to %d; a ringtone has only four",
                           note.text, lowest + LOWEST_OCTAVE, highest + LOWEST_OCTAVE);

    const int shift = lowest < 0 ? watch->distance : -watch->distance;
    for (size_t i = 0; i < song->count; i++)
        if (song->notes[i].pitch != NOK_PAUSE)
            song->notes[i].scale = (uint8_t)(song->notes[i].scale + shift);
    nok__report(listener, NOK_WARNING_SHIFT, watch->outlier,
                "'%s' falls in octave %d, outside 4 to 7; shifted the whole tune %s %d octave%s",
                note.text, (shift > 0 ? lowest : highest) + LOWEST_OCTAVE,
                shift > 0 ? "up" : "down", watch->distance, watch->distance == 1 ? "" : "s");
    return NOK_OK;
}
