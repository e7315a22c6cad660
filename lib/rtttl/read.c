/* The RTTTL reader: a tune's three sections, and its range. */
#include <string.h>

#include "rtttl.h"
#include "song.h"
#include "title.h"

enum {
    MAX_TRANSPOSE = SCALES * SEMITONES
};

struct sections {
    struct span name;
    struct span controls;
    struct span notes;
};

/* The text from `start` to the next colon, or to the end. */
static struct span field_at(const char *text, size_t size, size_t start)
{
    const char *colon = memchr(text + start, ':', size - start);

    return (struct span){start, colon ? (size_t)(colon - text) : size};
}

static bool is_empty(const char *text, struct span field)
{
    return scan_open(text, field).character == END_OF_TEXT;
}

/* Tells controls from a piece of a name: they hold an equals sign, or open as in "d4". */
static bool holds_controls(const char *text, struct span field)
{
    if (memchr(text + field.start, '=', field.end - field.start))
        return true;

    struct scanner in = scan_open(text, field);
    return (scan_take(&in, 'd') || scan_take(&in, 'o') || scan_take(&in, 'b')) &&
           is_digit(in.character);
}

static enum nok_status fail_for_one_colon(struct reader *reader, struct span rest)
{
    struct scanner *in = &reader->in;

    *in = scan_open(in->text, rest);
    struct span item = scan_rest_of_item(in, in->at);
    while (memchr(in->text + item.start, '=', item.end - item.start)) {
        scan_advance(in);
        item = scan_rest_of_item(in, in->at);
    }
    return nok__report(reader->listener, NOK_ERROR_SECTIONS, item,
                       "expected a second colon before the notes, as in name:d=4,o=5,b=125:c,d,e");
}

/* Names may hold colons and be followed by blank fields, so the controls have to be looked for. */
static enum nok_status find_sections(struct reader *reader, struct sections *found)
{
    const char *text = reader->in.text;
    const size_t size = reader->in.end;

    found->name = field_at(text, size, 0);
    if (found->name.end == size)
        return nok__report(reader->listener, NOK_ERROR_SECTIONS, found->name,
                           "found no colon; expected a tune such as name:d=4,o=5,b=125:c,d,e");
    found->controls = field_at(text, size, found->name.end + 1);
    if (found->controls.end == size) {
        if (!memchr(text, '=', found->name.end) || holds_controls(text, found->controls))
            return fail_for_one_colon(reader, found->controls);
        *found = (struct sections){nowhere, found->name, found->controls}; /* no name at all */
        return NOK_OK;
    }

    for (;;) {
        found->notes = field_at(text, size, found->controls.end + 1);
        if (found->notes.end == size)
            return NOK_OK;

        const bool empty = is_empty(text, found->controls);
        if (empty ? !is_empty(text, found->notes) && !holds_controls(text, found->notes)
                  : holds_controls(text, found->controls)) {
            found->notes.end = size; /* the note reader finds the stray colon */
            return NOK_OK;
        }
        if (!empty)
            found->name.end = found->controls.end;
        found->controls = found->notes;
    }
}

static enum nok_status read_item(struct reader *reader)
{
    struct scanner *in = &reader->in;
    const size_t start = in->at;

    if (scan_take(in, ';')) {
        while (in->character == ',' || in->character == ';')
            scan_advance(in);
        if (in->character == END_OF_TEXT)
            return NOK_OK;
        return nok__report(reader->listener, NOK_ERROR_NOTE, (struct span){start, start + 1},
                           "a semicolon ends the tune, but more follows; expected a comma");
    }
    if (nok__is_inline_control(*in))
        return nok__read_inline_control(reader);

    const enum nok_status status = nok__read_note(reader);
    if (status == NOK_OK && reader->song->count * plays_of(reader->song->loop) > NOK_MAX_NOTES)
        return nok__report(reader->listener, NOK_ERROR_LIMIT, (struct span){start, in->taken},
                           "the tune plays more than the limit of %d notes", NOK_MAX_NOTES);
    return status;
}

static enum nok_status read_notes(struct reader *reader, struct span notes)
{
    const size_t limit = NOK_MAX_NOTES / plays_of(reader->song->loop);
    enum nok_status status = NOK_OK;

    reader->in = scan_open(reader->in.text, notes);
    while (status == NOK_OK && reader->in.character != END_OF_TEXT) {
        if (scan_take(&reader->in, ','))
            continue;
        nok__read_run(reader, limit < reader->song->capacity ? limit : reader->song->capacity);
        if (reader->in.character != ',' && reader->in.character != END_OF_TEXT)
            status = read_item(reader);
    }

    if (status == NOK_OK && reader->song->count == 0)
        return nok__report(reader->listener, NOK_ERROR_EMPTY,
                           (struct span){notes.start, notes.start},
                           "the tune has no notes; expected some after the colon");
    return status;
}

/* Until this has run, a note's scale is its octave less 4, modulo 256. */
static enum nok_status shift_into_range(struct reader *reader)
{
    struct nok_song *song = reader->song;
    int lowest = INT8_MAX;
    int highest = INT8_MIN;

    for (size_t i = 0; i < song->count; i++) {
        const int scale = (song->notes[i].scale + 128) % 256 - 128;

        if (song->notes[i].pitch != NOK_PAUSE) {
            lowest = scale < lowest ? scale : lowest;
            highest = scale > highest ? scale : highest;
        }
    }
    if (highest - lowest >= SCALES)
        return nok__report(reader->listener, NOK_ERROR_SPAN, reader->outlier,
                           "with '%s' the tune spans octaves %d to %d; a ringtone has only four",
                           quote_of(reader, reader->outlier).text, lowest + LOWEST_OCTAVE,
                           highest + LOWEST_OCTAVE);

    const int shift = lowest < 0 ? reader->distance : -reader->distance;
    for (size_t i = 0; i < song->count; i++)
        if (song->notes[i].pitch != NOK_PAUSE)
            song->notes[i].scale = (uint8_t)(song->notes[i].scale + shift);
    nok__report(reader->listener, NOK_WARNING_SHIFT, reader->outlier,
                "'%s' falls in octave %d, outside 4 to 7; shifted the whole tune %s %d octave%s",
                quote_of(reader, reader->outlier).text,
                (shift > 0 ? lowest : highest) + LOWEST_OCTAVE, shift > 0 ? "up" : "down",
                reader->distance, reader->distance == 1 ? "" : "s");
    return NOK_OK;
}

static enum nok_status read_tune(struct reader *reader)
{
    const char *text = reader->in.text;
    const char *title = reader->options->title;
    struct sections sections = {nowhere, nowhere, nowhere};
    enum nok_status status = find_sections(reader, &sections);

    if (status != NOK_OK)
        return status;
    nok__title_from_name(reader->song, title ? title : text,
                         title ? strlen(title) : sections.name.end, sections.name,
                         reader->listener);

    reader->in = scan_open(text, sections.controls);
    status = nok__read_header(reader);
    if (status == NOK_OK)
        status = read_notes(reader, sections.notes);
    if (status == NOK_OK && reader->song->count > reader->song->capacity)
        return NOK_ERROR_BUFFER;
    return status == NOK_OK && reader->distance > 0 ? shift_into_range(reader) : status;
}

static bool options_are_valid(const struct nok_read_options *options)
{
    const unsigned octave = options->default_octave;

    return options->transpose >= -MAX_TRANSPOSE && options->transpose <= MAX_TRANSPOSE &&
           (octave == 0 || (octave >= LOWEST_OCTAVE && octave < LOWEST_OCTAVE + SCALES)) &&
           options->overrides <= (NOK_OVERRIDE_STYLE | NOK_OVERRIDE_VOLUME | NOK_OVERRIDE_LOOP) &&
           options->style <= NOK_STACCATO && options->volume <= NOK_MAX_VOLUME &&
           options->loop <= NOK_LOOP_ENDLESS &&
           is_zero(options->reserved, sizeof options->reserved);
}

enum nok_status nok_rtttl_read(const char *text, size_t size, struct nok_song *song,
                               const struct nok_read_options *options,
                               const struct nok_listener *listener)
{
    static const struct nok_read_options defaults = {.title = NULL};

    if ((!text && size > 0) || !nok__song_is_usable(song) || !listener_is_valid(listener) ||
        (options && !options_are_valid(options)))
        return NOK_ERROR_ARGUMENT;

    struct reader reader = {
        .in = {.text = text ? text : "", .end = size},
        .song = song,
        .options = options ? options : &defaults,
        .listener = listener,
        .duration = DEFAULT_DURATION,
        .octave = options && options->default_octave ? options->default_octave : DEFAULT_OCTAVE,
        .tempo = INITIAL_TEMPO,
        .style = NOK_NATURAL,
        .volume = INITIAL_VOLUME,
    };
    song->count = 0;
    song->loop = 0;
    song->title[0] = '\0';

    const enum nok_status status = read_tune(&reader);
    if (status != NOK_OK && status != NOK_ERROR_BUFFER)
        song->count = 0;
    return status;
}
