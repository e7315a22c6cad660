/* Composer codes, and the keys that type them. */
#include "notations.h"
#include "song/retime.h"

enum {
    MOST_CODES = 50
};

struct composer {
    struct output *out;
    unsigned shift; /* of the scale, to make Composer's octave */
    size_t codes;
    struct nok_note current; /* the keypad's duration and octave: the last sounding note's */
};

static struct nok_note next_code(struct composer *composer, struct nok_note note)
{
    if (composer->codes++ > 0)
        put(composer->out, ' ');
    note.scale = (uint8_t)(note.scale + composer->shift);
    return note;
}

static void write_code(void *context, struct nok_note note)
{
    struct composer *composer = context;
    struct output *out = composer->out;
    const char *name = nok__pitch_names[note.pitch];

    note = next_code(composer, note);
    put_number(out, 1U << note.duration);
    put_text(out, note.modifier == NOK_DOTTED ? "." : "");
    put_text(out, name + 1);
    if (note.pitch == NOK_PAUSE) {
        put(out, '-');
    } else {
        put(out, name[0]);
        put_number(out, note.scale);
    }
}

static void write_presses(void *context, struct nok_note note)
{
    struct composer *composer = context;
    struct output *out = composer->out;
    const char *name = nok__pitch_names[note.pitch];

    note = next_code(composer, note);
    put_text(out, note.modifier == NOK_DOTTED ? "(" : "");
    put_number(out, note.pitch == NOK_PAUSE ? 0 : (unsigned)(name[0] - 'c' + 7) % 7 + 1);
    put_text(out, note.modifier == NOK_DOTTED ? ")" : "");
    for (unsigned duration = composer->current.duration; duration < note.duration; duration++)
        put(out, '8');
    for (unsigned duration = composer->current.duration; duration > note.duration; duration--)
        put(out, '9');
    if (note.pitch == NOK_PAUSE)
        return;
    for (unsigned octave = composer->current.scale; octave != note.scale; octave = octave % 3 + 1)
        put(out, '*');
    put_text(out, name + 1);
    composer->current = note;
}

/* Composer has scales 1 to 3. */
static enum nok_status choose_shift(const struct nok_song *song, unsigned *shift,
                                    const struct nok_listener *listener)
{
    unsigned scales = 0;

    for (size_t i = 0; i < song->count; i++)
        scales |= song->notes[i].pitch != NOK_PAUSE ? 1U << song->notes[i].scale : 0;
    *shift = scales & 1;
    if (*shift && scales >> (SCALES - 1))
        return nok__report(listener, ERROR_OF_COMPOSER_SPAN, nowhere,
                           "the tune runs from octave 4 to 7, and Composer has only three");
    if (*shift)
        nok__report(listener, NOK_WARNING_SHIFT, nowhere,
                    "Composer has no octave 4; shifted the whole tune up 1 octave");
    return NOK_OK;
}

static enum nok_status write_tune(const struct nok_song *song, struct output *out,
                                  note_taker *write, const struct nok_listener *listener)
{
    static const struct timing_rules rules = {"Composer",      40,         225,
                                              PLAIN_OR_DOTTED, ONLY_PLAIN, .ringtone_tempos = true};
    struct composer composer = {.out = out, .current = {.duration = NOK_QUARTER, .scale = 1}};
    struct retiming retiming;

    if (choose_shift(song, &composer.shift, listener) != NOK_OK)
        return NOK_ERROR_SPAN;
    if (!put_title(out, song->title, '\0'))
        nok__report(listener, NOK_WARNING_TITLE, nowhere,
                    "a name cannot hold the title's control character; wrote '_'");
    nok__retime(&retiming, song, &rules, listener);
    if (!retiming.as_it_is)
        nok__report(listener, NOK_WARNING_TIMING, nowhere,
                    "Composer has no triplet, double dot or dotted rest, and one tempo from 40 to "
                    "225; wrote the rhythm anew at %u",
                    retiming.written_bpm);
    put_text(out, ":Tempo=");
    put_number(out, retiming.written_bpm);
    put(out, ':');
    nok__play_retimed(&retiming, write, &composer);
    put(out, '\0');
    if (composer.codes > MOST_CODES)
        nok__report(listener, LOSS_IN_COMPOSER, nowhere,
                    "a phone takes only the first %d of these %zu codes", MOST_CODES,
                    composer.codes);
    return NOK_OK;
}

enum nok_status nok__write_composer(const struct nok_song *song, struct output *out,
                                    const struct nok_write_options *options,
                                    const struct nok_listener *listener)
{
    (void)options;
    return write_tune(song, out, write_code, listener);
}

enum nok_status nok__write_keys(const struct nok_song *song, struct output *out,
                                const struct nok_write_options *options,
                                const struct nok_listener *listener)
{
    (void)options;
    return write_tune(song, out, write_presses, listener);
}
