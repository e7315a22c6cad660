/* The Flipper's .fmf files. */
#include "fields.h"
#include "notations.h"

enum {
    SHORTEST = 128,
    HIGHEST_OCTAVE = 9,
};

struct defaults {
    uint32_t duration, octave;
};

/* White space ends a note, unlike in RTTTL. */
static bool take_joined(struct scanner *in, int32_t character)
{
    return !scan_is_apart(in) && scan_take(in, character);
}

static void read_note(struct builder *builder, struct scanner *in, struct defaults note)
{
    const size_t start = in->at;
    double ticks = WHOLE_TICKS;
    int key = REST;

    scan_number(in, &note.duration);
    if (note.duration == 0 || !(scan_take(in, 'p') || scan_letter(in, &key))) {
        nok__build_refuse(builder, in, start,
                          "is not a note; expected a letter from a to g, or p for a pause");
        return;
    }

    const bool sharp = take_joined(in, '#');
    bool early_dot = false;
    for (; take_joined(in, '.'); early_dot = true)
        ticks *= 1.5;

    const bool placed = is_digit(in->character) && !scan_is_apart(in);
    if (placed) {
        note.octave = in->character == '0' ? note.octave : (uint32_t)(in->character - '0');
        scan_advance(in);
    }
    while (take_joined(in, '.'))
        ticks *= 1.5;
    if (!scan_at_separator(in) && !scan_is_apart(in)) {
        nok__build_refuse(builder, in, start,
                          "is not a note; expected a comma or a space after one");
        return;
    }

    const struct span item = {start, in->taken};
    if (early_dot && placed)
        nok__build_warn(builder, NOK_WARNING_SPELLING, item,
                        "read '%s', and any like it, as RTTTL does; a Flipper wants the dot last",
                        nok__quote(builder->text, item).text);
    nok__build_note(builder, key == REST ? REST : key + sharp + (int)note.octave * SEMITONES,
                    ticks / note.duration, item);
}

void nok__read_flipper(struct builder *builder)
{
    const char *name = builder->source->name ? builder->source->name : "";
    struct defaults defaults = {0, 0};
    struct span tempo = nowhere;
    struct span notes = nowhere;
    uint32_t bpm = 0;

    nok__build_title(builder, name, strlen(name), nowhere);
    if (!nok__read_field(builder, "bpm:", 0, UINT16_MAX, &bpm, &tempo) ||
        !nok__read_field(builder, "duration:", 0, SHORTEST, &defaults.duration, &notes) ||
        !nok__read_field(builder, "octave:", 0, HIGHEST_OCTAVE, &defaults.octave, &notes) ||
        !nok__find_field(builder, "notes:", &notes)) {
        nok__build_fail(builder, NOK_ERROR_SECTIONS, nowhere,
                        "a Flipper file needs the lines BPM, Duration, Octave and Notes");
        return;
    }
    nok__build_tempo(builder, bpm, tempo);
    for (struct scanner in = scan_open(builder->text, notes);
         builder->status == NOK_OK && in.character != END_OF_TEXT;)
        if (!scan_take(&in, ',') && !scan_take(&in, ';'))
            read_note(builder, &in, defaults);
}
