/* RTTTL as the players on microcontrollers read it: one order, and nothing that they do not know.
 */
#include <stdlib.h>
#include <string.h>

#include "playing.h"
#include "trial.h"

static const struct habits {
    const char *device;
    bool dot_after;
    size_t max_size;
} devices[] = {{"arduino", false, SIZE_MAX},
               {"meshtastic", true, 230},
               {"esphome", true, SIZE_MAX},
               {"flipper", true, SIZE_MAX}};

struct reader {
    const char *at;
    bool dot_after;
    unsigned duration, octave;
    uint8_t bpm;
    double seconds;
};

static bool take(struct reader *reader, const char *word)
{
    const bool there = strncmp(reader->at, word, strlen(word)) == 0;

    reader->at += there ? strlen(word) : 0;
    return there;
}

static unsigned take_number(struct reader *reader, unsigned otherwise)
{
    char *end = NULL;
    const unsigned number = (unsigned)strtoul(reader->at, &end, 10);
    const bool there = *reader->at >= '0' && *reader->at <= '9';

    reader->at = there ? end : reader->at;
    return there ? number : otherwise;
}

/* Returns semitones from c0, 0 for a pause, or -1 for what is no note. */
static int take_note(struct reader *reader)
{
    static const char letters[] = "c d ef g a bp";
    const unsigned duration = take_number(reader, reader->duration);
    const char *letter = *reader->at > ' ' ? strchr(letters, *reader->at) : NULL;

    if (!letter || duration == 0 || 32 % duration != 0)
        return -1;
    reader->at++;

    const bool sharp = take(reader, "#");
    bool dotted = !reader->dot_after && take(reader, ".");
    const unsigned octave = take_number(reader, reader->octave);
    dotted |= reader->dot_after && take(reader, ".");
    reader->seconds += 240.0 / reader->bpm / duration * (dotted ? 1.5 : 1);
    if (!take(reader, ",") && *reader->at != '\n')
        return -1;
    return *letter == 'p' ? 0 : (int)(letter - letters) + sharp + 12 * (int)octave;
}

/* Takes pauses and a note, and leaves the seconds at that note's onset in `onset`. */
static int take_sound(struct reader *reader, double *onset)
{
    int key = 0;

    while (key == 0 && *reader->at != '\n') {
        *onset = reader->seconds;
        key = take_note(reader);
    }
    return key;
}

static bool plays_notes(struct reader *reader, const struct nok_song *song)
{
    double ours = 0; /* since the last onset, as is `theirs` */
    double last = 0;
    double onset = 0;
    double least = 0.02; /* seconds that go unnoticed: more before the first note */

    for (size_t i = 0; i < song->count * (song->loop + 1U); i++) {
        const struct nok_note *note = &song->notes[i % song->count];

        if (note->pitch != NOK_PAUSE) {
            const int key = take_sound(reader, &onset);
            const double theirs = onset - last;
            const double miss = theirs > ours ? theirs - ours : ours - theirs;

            if (key != note->pitch - NOK_C + 12 * (note->scale + 4) ||
                (miss > least + 1e-6 && miss > ours * 0.03 + 1e-6))
                return false;
            last = onset;
            least = 0.004;
            ours = 0;
        }
        ours += seconds_of(note);
    }
    return take_sound(reader, &onset) == 0;
}

bool device_plays_text_as(const char *device, const char *text, const struct nok_song *song)
{
    const struct habits *habits = devices;
    struct reader reader = {.at = strchr(text, ':')};

    for (; strcmp(habits->device, device) != 0; habits++)
        if (habits == &devices[sizeof devices / sizeof *devices - 1])
            return false;
    reader.dot_after = habits->dot_after;
    if (!reader.at || strlen(text) - 1 > habits->max_size || song->loop == NOK_LOOP_ENDLESS)
        return false;
    reader.duration = take(&reader, ":d=") ? take_number(&reader, 0) : 0;
    reader.octave = take(&reader, ",o=") ? take_number(&reader, 0) : 0;
    reader.bpm = take(&reader, ",b=") ? (uint8_t)take_number(&reader, 0) : 0;
    return reader.bpm > 0 && take(&reader, ":") && plays_notes(&reader, song);
}
