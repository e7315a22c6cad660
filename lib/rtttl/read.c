/* The RTTTL reader: a tune's three sections, and its range. */
#include <string.h>

#include "base/title.h"
#include "rtttl.h"
#include "song/song.h"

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
    if (status == NOK_OK && notes_read(reader) * plays_of(reader->loop) > NOK_MAX_NOTES)
        return nok__report(reader->listener, NOK_ERROR_LIMIT, (struct span){start, in->taken},
                           "the tune plays more than the limit of %d notes", NOK_MAX_NOTES);
    return status;
}

static enum nok_status read_notes(struct reader *reader, struct span notes)
{
    const size_t limit = NOK_MAX_NOTES / plays_of(reader->loop);
    enum nok_status status = NOK_OK;

    reader->in = scan_open(reader->in.text, notes);
    while (status == NOK_OK && reader->in.character != END_OF_TEXT) {
        if (scan_take(&reader->in, ','))
            continue;
        if (reader->song)
            nok__read_run(reader, limit < reader->song->capacity ? limit : reader->song->capacity);
        if (reader->in.character != ',' && reader->in.character != END_OF_TEXT)
            status = read_item(reader);
    }

    if (status == NOK_OK && notes_read(reader) == 0)
        return nok__report(reader->listener, NOK_ERROR_EMPTY,
                           (struct span){notes.start, notes.start},
                           "the tune has no notes; expected some after the colon");
    return status;
}

static enum nok_status read_tune(struct reader *reader)
{
    const char *text = reader->in.text;
    const char *title = reader->options->title;
    struct sections sections = {nowhere, nowhere, nowhere};
    enum nok_status status = find_sections(reader, &sections);

    if (status != NOK_OK)
        return status;
    if (reader->tune)
        status = nok__name_tune(reader->tune, title ? title : text,
                                title ? strlen(title) : sections.name.end, sections.name,
                                reader->listener);
    else
        nok__title_from_name(reader->song, title ? title : text,
                             title ? strlen(title) : sections.name.end, sections.name,
                             reader->listener);

    reader->in = scan_open(text, sections.controls);
    if (status == NOK_OK)
        status = nok__read_header(reader);
    if (status == NOK_OK)
        status = read_notes(reader, sections.notes);
    *(reader->tune ? &reader->tune->loop : &reader->song->loop) = reader->loop;
    if (status == NOK_OK && reader->song && reader->song->count > reader->song->capacity)
        return NOK_ERROR_BUFFER;
    return status == NOK_OK && reader->range.distance > 0
               ? nok__shift_into_range(reader->song, &reader->range, text, reader->listener)
               : status;
}

enum nok_status nok__read_rtttl(const char *text, size_t size, struct nok_song *song,
                                struct nok_tune *tune, const struct nok_read_options *options,
                                const struct nok_listener *listener)
{
    struct reader reader = {
        .in = {.text = text, .end = size},
        .song = song,
        .tune = tune,
        .options = options,
        .listener = listener,
        .duration = DEFAULT_DURATION,
        .octave = options->default_octave ? options->default_octave : DEFAULT_OCTAVE,
        .bpm = DEFAULT_BPM,
        .tempo = INITIAL_TEMPO,
        .style = NOK_NATURAL,
        .volume = INITIAL_VOLUME,
    };

    return read_tune(&reader);
}

enum nok_status nok_rtttl_read(const char *text, size_t size, struct nok_song *song,
                               const struct nok_read_options *options,
                               const struct nok_listener *listener)
{
    static const struct nok_read_options defaults = {.title = NULL};

    if ((!text && size > 0) || !nok__song_is_usable(song) || !listener_is_valid(listener) ||
        (options && !nok__read_options_are_valid(options)))
        return NOK_ERROR_ARGUMENT;
    song->count = 0;
    song->loop = 0;
    song->title[0] = '\0';

    const enum nok_status status = nok__read_rtttl(text ? text : "", size, song, NULL,
                                                   options ? options : &defaults, listener);
    if (status != NOK_OK && status != NOK_ERROR_BUFFER)
        song->count = 0;
    return status;
}
