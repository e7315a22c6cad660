/* The RTTTL writer. */
#include <string.h>

#include "fast.h"
#include "rtttl.h"
#include "song.h"

enum {
    HIGHEST_DURATION = 48,
    LONGEST_NOTE = sizeof "32c#..7&",
};

struct writer {
    char *text;
    size_t capacity;
    size_t size; /* counts on past the capacity */
    unsigned duration;
    unsigned scale;
};

static void put(struct writer *out, char character)
{
    if (out->size < out->capacity)
        out->text[out->size] = character;
    out->size++;
}

static void put_text(struct writer *out, const char *text)
{
    while (*text)
        put(out, *text++);
}

static void put_number(struct writer *out, unsigned number)
{
    unsigned place = 1;

    while (place * 10 <= number)
        place *= 10;
    for (; place > 0; place /= 10)
        put(out, (char)('0' + number / place % 10));
}

/* A two-thirds whole note has no number of its own, and is written 1c&. */
static unsigned written_duration(const struct nok_note *note)
{
    const unsigned fraction = 1U << note->duration;

    return note->modifier == NOK_TWO_THIRDS ? fraction * 3 / 2 : fraction;
}

/* Picks the defaults that save the most characters; on a tie, the customary d=4 and o=5. */
static void choose_defaults(struct writer *out, const struct nok_song *song)
{
    int duration_saves[HIGHEST_DURATION + 1] = {0};
    int scale_saves[SCALES] = {0};

    for (size_t i = 0; i < song->count; i++) {
        const unsigned duration = written_duration(&song->notes[i]);

        duration_saves[duration] += duration < 10 ? 1 : 2;
        scale_saves[song->notes[i].scale] += song->notes[i].pitch != NOK_PAUSE;
    }
    out->duration = DEFAULT_DURATION;
    for (unsigned duration = 1; duration <= HIGHEST_DURATION; duration++) {
        duration_saves[duration] -= duration >= 10; /* its second digit in the header */
        if (duration_saves[duration] > duration_saves[out->duration])
            out->duration = duration;
    }
    out->scale = INITIAL_SCALE;
    for (unsigned scale = 0; scale < SCALES; scale++)
        if (scale_saves[scale] > scale_saves[out->scale])
            out->scale = scale;
}

static void write_name(struct writer *out, const char *title, const struct nok_listener *listener)
{
    const size_t size = strlen(title);
    bool replaced = false;

    for (size_t at = 0; at < size;) {
        size_t start = at;
        const uint32_t code = utf8_next(title, size, &at);

        if (code == ':' || is_control(code)) {
            put(out, '_');
            replaced = true;
            continue;
        }
        while (start < at)
            put(out, title[start++]);
    }
    if (replaced)
        nok__report(listener, NOK_WARNING_TITLE, nowhere,
                    "an RTTTL name cannot hold the title's colon or control character; wrote '_'");
}

static void write_control(struct writer *out, enum setting setting, const struct nok_note *note)
{
    if (setting == SETTING_TEMPO) {
        put_text(out, "b=");
        put_number(out, nok_tempo_bpm(note->tempo));
    } else if (setting == SETTING_STYLE) {
        put_text(out, "s=");
        put(out, style_letters[note->style]);
    } else {
        put_text(out, "v=");
        put_number(out, note->volume);
    }
}

/* Writes a comma and a control for each of the set but the scale, which notes state themselves. */
static void write_controls(struct writer *out, unsigned set, const struct nok_note *note)
{
    for (enum setting setting = 0; setting < SETTING_SCALE; setting++) {
        if (set >> setting & 1) {
            put(out, ',');
            write_control(out, setting, note);
        }
    }
}

static unsigned changes(const struct nok_note *before, const struct nok_note *note)
{
    return settings_differ(before ? settings_after(initial_settings, before) : initial_settings,
                           settings_after(initial_settings, note));
}

static void write_header(struct writer *out, const struct nok_song *song)
{
    put_text(out, ":d=");
    put_number(out, out->duration);
    put_text(out, ",o=");
    put_number(out, out->scale + LOWEST_OCTAVE);
    write_controls(out, changes(NULL, song->notes) | ONLY_TEMPO, song->notes);
    if (song->loop > 0) {
        put_text(out, ",l=");
        put_number(out, song->loop);
    }
    put(out, ':');
}

/* What a note needs is all but random, so each character is stored, and kept by arithmetic. */
static void write_note(struct writer *out, const struct nok_note *note)
{
    const unsigned duration = written_duration(note);
    const char *const name = nok__pitch_names[note->pitch];
    const bool timed = duration != out->duration;
    char spare[LONGEST_NOTE];
    char *const start = out->size + LONGEST_NOTE <= out->capacity ? out->text + out->size : spare;
    char *at = start;

    *at = (char)('0' + duration / 10);
    at += timed & (duration >= 10);
    *at = (char)('0' + duration % 10);
    at += timed;
    *at++ = name[0];
    *at = '#';
    at += name[1] != '\0';
    at[0] = at[1] = '.';
    at += note->modifier % NOK_TWO_THIRDS;
    *at = (char)('0' + LOWEST_OCTAVE + note->scale);
    at += (note->pitch != NOK_PAUSE) & (note->scale != out->scale);
    *at = '&';
    at += (note->modifier == NOK_TWO_THIRDS) & (note->duration == NOK_WHOLE);

    if (start != spare)
        out->size += (size_t)(at - start);
    for (const char *character = spare; start == spare && character < at; character++)
        put(out, *character);
}

enum nok_status nok_rtttl_write(const struct nok_song *song, char *text, size_t capacity,
                                size_t *size, const struct nok_listener *listener)
{
    if ((!text && capacity > 0) || !size || !listener_is_valid(listener))
        return NOK_ERROR_ARGUMENT;
    *size = 0;

    struct title_units title;
    const enum nok_status status = nok__song_check(song, &title, listener);
    if (status != NOK_OK)
        return status;

    struct writer out = {.text = text, .capacity = capacity};
    choose_defaults(&out, song);
    write_name(&out, song->title, listener);
    write_header(&out, song);
    for (size_t i = 0; i < song->count; i++) {
        if (i > 0) {
            if (manner_of(&song->notes[i - 1]) != manner_of(&song->notes[i]))
                write_controls(&out, changes(&song->notes[i - 1], &song->notes[i]),
                               &song->notes[i]);
            put(&out, ',');
        }
        write_note(&out, &song->notes[i]);
    }
    put(&out, '\0');

    *size = out.size;
    return out.size <= capacity ? NOK_OK : NOK_ERROR_BUFFER;
}
