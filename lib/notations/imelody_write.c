/* An iMelody 1.2 object. */
#include <stdlib.h>

#include "notations.h"
#include "song/retime.h"

enum {
    LONGEST_LINE = 75,
    DEFAULT_SCALE = 1, /* *4 */
};

struct melody {
    struct output *out;
    size_t line_start;
    uint8_t volume;
    bool away; /* from the default octave */
};

/* Folds between items, which the most readers take. */
static void put_item(struct melody *melody, const char *item)
{
    if (melody->out->size - melody->line_start + strlen(item) > LONGEST_LINE) {
        put_text(melody->out, "\r\n ");
        melody->line_start = melody->out->size - 1;
    }
    put_text(melody->out, item);
}

/* A prefix persists, but Gammu reads as if it did not. */
static void write_note(void *context, struct nok_note note)
{
    static const char *const modifiers[] = {"", ".", ":", ";"};
    struct melody *melody = context;
    const char *name = nok__pitch_names[note.pitch];
    char text[16] = "";
    struct output item = {text, sizeof text - 1, 0};

    if (note.volume != melody->volume) {
        put(&item, 'V');
        put_number(&item, melody->volume = note.volume);
    }
    if (note.pitch != NOK_PAUSE && (melody->away || note.scale != DEFAULT_SCALE)) {
        put(&item, '*');
        put_number(&item, (uint8_t)(note.scale + LOWEST_OCTAVE - 1));
        melody->away = note.scale != DEFAULT_SCALE;
    }
    put_text(&item, name + 1);
    put(&item, (char)(note.pitch == NOK_PAUSE ? 'r' : name[0]));
    put_number(&item, note.duration);
    put_text(&item, modifiers[note.modifier]);
    put_item(melody, text);
}

/* A long name is folded between characters. */
static void write_name(struct output *out, const char *title, const struct nok_listener *listener)
{
    struct melody line = {.out = out, .line_start = out->size + 2};
    bool whole = true;

    put_text(out, title[0] ? "\r\nNAME:" : "");
    for (size_t at = 0, size = strlen(title); at < size;) {
        const uint32_t code = utf8_next(title, size, &at);
        char character[UTF8_MAX + 1] = "";

        utf8_encode(is_control(code) ? '_' : code, character);
        put_item(&line, character);
        whole &= !is_control(code);
    }
    if (!whole)
        nok__report(listener, NOK_WARNING_TITLE, nowhere,
                    "a name cannot hold the title's control character; wrote '_'");
    else if (title[0] && (title[0] == ' ' || title[strlen(title) - 1] == ' '))
        nok__report(listener, NOK_WARNING_TITLE, nowhere,
                    "the space around the title will not be read back");
}

static void write_header(struct output *out, const char *title, const struct retiming *retiming,
                         const struct nok_listener *listener)
{
    const struct nok_song *song = retiming->song;

    put_text(out, "BEGIN:IMELODY\r\nVERSION:1.2\r\nFORMAT:CLASS1.0");
    write_name(out, title, listener);
    put_text(out, "\r\nBEAT:");
    put_number(out, retiming->written_bpm);
    put_text(out, "\r\nSTYLE:S");
    put_number(out, song->notes[0].style);
    put_text(out, "\r\nVOLUME:V");
    put_number(out, song->notes[0].volume);
    put_text(out, "\r\n");
}

static const struct timing_rules rules = {"iMelody",    25,   900,  ANY_MODIFIER,
                                          ANY_MODIFIER, true, true, true};

static void write_object(struct output *out, const char *title, const struct retiming *retiming,
                         const struct nok_listener *listener)
{
    const struct nok_song *song = retiming->song;
    struct melody melody = {.out = out, .volume = song->notes[0].volume};
    char end[8] = "";

    write_header(out, title, retiming, listener);
    melody.line_start = out->size;
    put_text(out, "MELODY:");
    if (song->loop > 0) {
        struct output item = {end, sizeof end - 1, 0};

        /* Each play states what the last may have changed. */
        for (size_t i = 0; i < song->count; i++) {
            melody.away |=
                song->notes[i].pitch != NOK_PAUSE && song->notes[i].scale != DEFAULT_SCALE;
            melody.volume =
                song->notes[i].volume != song->notes[0].volume ? UINT8_MAX : melody.volume;
        }
        put(out, '(');
        put(&item, '@');
        put_number(&item, song->loop == NOK_LOOP_ENDLESS ? 0 : song->loop + 1U);
        put(&item, ')');
    }
    nok__play_retimed(retiming, write_note, &melody);
    put_item(&melody, end);
    put_text(out, "\r\nEND:IMELODY\r\n");
    put(out, '\0');
}

enum nok_status nok__write_imelody(const struct nok_song *song, struct output *out,
                                   const struct nok_write_options *options,
                                   const struct nok_listener *listener)
{
    struct retiming retiming;

    (void)options;
    nok__retime(&retiming, song, &rules, listener);
    if (!retiming.as_it_is)
        nok__report(listener, NOK_WARNING_TIMING, nowhere,
                    "iMelody has one tempo; wrote the rhythm anew at %u", retiming.written_bpm);
    write_object(out, song->title, &retiming, listener);
    return NOK_OK;
}

/* iMelody has a song's lengths, so the notes go into one whose scales run past its four. */
enum nok_status nok__write_imelody_tune(const struct nok_tune *tune,
                                        const struct nok_limits *limits, struct output *out)
{
    const struct nok_limits *own = nok_limits_of(limits->notation);
    const double bpm = tune->notes->bpm;
    struct nok_song song = {malloc(tune->count * sizeof *song.notes), tune->count, tune->count,
                            .loop = tune->loop};
    bool fits =
        song.notes && bpm >= own->lowest_bpm && bpm <= own->highest_bpm && bpm == (unsigned)bpm;

    for (const struct nok_tune_note *note = tune->notes; fits && note < tune->notes + tune->count;
         note++)
        fits = nok__song_note_of(note, &song.notes[note - tune->notes]) && note->bpm == bpm &&
               note->style == tune->notes->style &&
               (note->key == NOK_NO_KEY ||
                (note->key >= own->lowest_key && note->key <= own->highest_key));
    if (fits)
        write_object(
            out, tune->title,
            &(struct retiming){&song, &rules, .as_it_is = true, .written_bpm = (unsigned)bpm},
            NULL);

    const enum nok_status status = !song.notes ? NOK_ERROR_MEMORY : fits ? NOK_OK : NOK_ERROR_SONG;
    free(song.notes);
    return status;
}
