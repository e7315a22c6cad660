#include "text_player.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/playing.h"

enum {
    ANY = 1 << 20,
    BEFORE = 1, /* where a dot may stand */
    AFTER = 2,
};

/* From the players' own parsers, and on purpose not from the table of lib/tune/limits.c. */
static const struct habits {
    const char *device;
    unsigned lowest_bpm, highest_bpm, max_duration;
    bool halves; /* only 1, 2, 4 and so on */
    int lowest_key, highest_key;
    unsigned dots;
    size_t max_name, max_size, max_notes, max_slots;
} devices[] = {
    {"esphome", 6, 65535, 255, false, 60, 107, AFTER, 63, ANY, ANY, SIZE_MAX},
    {"flipper", 4, 2000, 128, false, 24, 131, AFTER, ANY, ANY, ANY, SIZE_MAX},
    {"meshtastic", 4, 2000, 128, false, 60, 107, AFTER, ANY, 218, ANY, SIZE_MAX},
    {"arduino", 4, 255, 32, true, 60, 107, BEFORE, 15, ANY, ANY, SIZE_MAX},
    {"tasmota", 4, 2000, 128, false, 60, 107, BEFORE, ANY, ANY, ANY, SIZE_MAX},
    {"espeasy", 4, 65535, 128, false, 60, 107, BEFORE, ANY, ANY, ANY, SIZE_MAX},
    {"circuitpython", 4, 2000, 99, false, 60, 97, BEFORE, ANY, ANY, ANY, SIZE_MAX},
    {"micropython", 4, 2000, 128, false, 60, 107, BEFORE | AFTER, ANY, ANY, ANY, SIZE_MAX},
    {"expresslrs", 4, 2000, 128, false, 60, 107, BEFORE | AFTER, ANY, ANY, 32, SIZE_MAX},
    {"bluejay", 4, 65535, 64, true, 51, 98, BEFORE | AFTER, ANY, ANY, ANY, 62},
    {"awtrix", 10, 300, 32, true, 60, 107, BEFORE, 24, 512, ANY, SIZE_MAX},
    {"exact", 4, 65535, 1024, false, 12, 131, BEFORE, ANY, ANY, ANY, SIZE_MAX},
};

struct reader {
    const char *at;
    const struct habits *habits;
    unsigned duration, octave, bpm;
    size_t notes, slots;
};

void add_to_score(struct score *score, int key, double length)
{
    if (key != NOK_NO_KEY && score->count < NOK_MAX_NOTES)
        score->notes[score->count++] = (struct scored){key, score->seconds, length};
    score->seconds += length;
}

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

static bool take_note(struct reader *reader, struct score *score)
{
    static const char letters[] = "c d ef g a bp";
    const struct habits *habits = reader->habits;
    const unsigned duration = take_number(reader, reader->duration);
    const char *letter = *reader->at > ' ' ? strchr(letters, *reader->at) : NULL;

    if (!letter || duration == 0 || duration > habits->max_duration ||
        (habits->halves && duration & (duration - 1)))
        return false;
    reader->at++;

    const bool sharp = strchr("cdfga", *letter) && take(reader, "#");
    bool dotted = habits->dots & BEFORE && take(reader, ".");
    const unsigned octave = take_number(reader, reader->octave);
    dotted = dotted || (habits->dots & AFTER && take(reader, "."));

    const int key = (int)(letter - letters) + sharp + 12 * (int)(octave + 1);
    const double length = 240.0 / reader->bpm / duration * (dotted ? 1.5 : 1);
    if (*letter != 'p' && (key < habits->lowest_key || key > habits->highest_key))
        return false;
    add_to_score(score, *letter == 'p' ? NOK_NO_KEY : key, length);
    reader->notes++;

    const size_t units = (size_t)(length * (*letter == 'p' ? 1000 : hertz_of(key)) + 0.5);
    reader->slots += units > 0 ? (units + 254) / 255 : 1;
    return true;
}

bool play_text(const char *device, const char *line, struct score *score)
{
    const size_t name = strcspn(line, ":\n");
    struct reader reader = {.at = line + name, .habits = devices};

    while (strcmp(reader.habits->device, device) != 0)
        if (++reader.habits == devices + sizeof devices / sizeof *devices)
            return false;
    if ((strcmp(device, "awtrix") == 0 && name == 0) ||
        (strcmp(device, "expresslrs") == 0 && strchr(line, '|')))
        return false;
    snprintf(score->name, sizeof score->name, "%.*s", (int)name, line);
    score->seconds = 0;
    score->count = 0;
    reader.duration = take(&reader, ":d=") ? take_number(&reader, 0) : 0;
    reader.octave = take(&reader, ",o=") ? take_number(&reader, 0) : 0;
    reader.bpm = take(&reader, ",b=") ? take_number(&reader, 0) : 0;
    if (reader.duration == 0 || 32 % reader.duration != 0 ||
        reader.bpm < reader.habits->lowest_bpm || reader.bpm > reader.habits->highest_bpm ||
        !take(&reader, ":"))
        return false;
    do {
        if (!take_note(&reader, score))
            return false;
    } while (take(&reader, ","));
    return (*reader.at == '\n' || *reader.at == '\0') && name <= reader.habits->max_name &&
           (size_t)(reader.at - line) <= reader.habits->max_size &&
           reader.notes <= reader.habits->max_notes && reader.slots <= reader.habits->max_slots;
}

static bool is_near(double a, double b)
{
    return a - b < 1e-6 && b - a < 1e-6;
}

bool are_alike(const struct score *a, const struct score *b)
{
    for (size_t i = 0; i < a->count && i < b->count; i++)
        if (a->notes[i].key != b->notes[i].key || !is_near(a->notes[i].start, b->notes[i].start) ||
            !is_near(a->notes[i].length, b->notes[i].length))
            return false;
    return a->count == b->count && is_near(a->seconds, b->seconds) && strcmp(a->name, b->name) == 0;
}
