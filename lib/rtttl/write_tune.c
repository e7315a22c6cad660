/* The RTTTL writer for a fitted tune, which may have any tempo, duration and octave. */
#include "rtttl.h"

enum {
    OCTAVES = 10,
    USUAL_OCTAVE = 5,
    SHORTEST_DEFAULT = 32, /* several players take no other than 1, 2, 4 .. 32 for d= */
};

/* Two thirds of a half note is written 3. A two-thirds whole note has no number of its own. */
static bool find_length(const struct nok_limits *limits, const struct nok_tune_note *note,
                        struct written_length *length)
{
    if (!nok__find_length(limits, note->ticks, length))
        return false;
    if (length->modifier == NOK_TWO_THIRDS && length->duration % 2 == 0 &&
        length->duration < SHORTEST_DURATION * 2 / 3)
        *length = (struct written_length){length->duration * 3 / 2, NOK_PLAIN};
    return true;
}

/* Picks the defaults that save the most characters; on a tie, the customary d=4 and o=5. */
static bool choose_defaults(const struct nok_tune *tune, const struct nok_limits *limits,
                            unsigned *duration, int *octave)
{
    long duration_saves[SHORTEST_DEFAULT + 1] = {[16] = -1, [32] = -1};
    size_t octave_saves[OCTAVES] = {0};

    for (const struct nok_tune_note *note = tune->notes; note < tune->notes + tune->count; note++) {
        struct written_length length;

        if (!find_length(limits, note, &length) || note->bpm > UINT16_MAX ||
            note->bpm != (unsigned)note->bpm ||
            (note->key != NOK_NO_KEY && (unsigned)octave_of(note->key) >= OCTAVES))
            return false;
        if (length.duration <= SHORTEST_DEFAULT)
            duration_saves[length.duration] += length.duration < 10 ? 1 : 2;
        if (note->key != NOK_NO_KEY)
            octave_saves[octave_of(note->key)]++;
    }
    *duration = DEFAULT_DURATION;
    for (unsigned tried = 1; tried <= SHORTEST_DEFAULT; tried *= 2)
        *duration = duration_saves[tried] > duration_saves[*duration] ? tried : *duration;
    /* Several players take no other than 4 to 7 for o=. */
    *octave = USUAL_OCTAVE;
    for (int tried = LOWEST_OCTAVE; tried < LOWEST_OCTAVE + SCALES; tried++)
        *octave = octave_saves[tried] > octave_saves[*octave] ? tried : *octave;
    return true;
}

void nok__write_controls(struct output *out, const struct nok_tune_note *before,
                         const struct nok_tune_note *note)
{
    if (!before || note->bpm != before->bpm) {
        put_text(out, ",b=");
        put_number(out, (unsigned)note->bpm);
    }
    if (note->style != (before ? before->style : NOK_NATURAL)) {
        put_text(out, ",s=");
        put(out, style_letters[note->style]);
    }
    if (note->volume != (before ? before->volume : INITIAL_VOLUME)) {
        put_text(out, ",v=");
        put_number(out, note->volume);
    }
}

static void write_note(struct output *out, const struct nok_limits *limits,
                       const struct nok_tune_note *note, unsigned duration, int octave)
{
    static const char *const dots[] = {"", ".", "..", ""};
    struct written_length length = {duration, NOK_PLAIN};

    find_length(limits, note, &length);
    if (length.duration != duration)
        put_number(out, length.duration);
    put_text(out, note->key == NOK_NO_KEY ? "p" : pitch_name(note->key));
    put_text(out, limits->dot == NOK_DOT_BEFORE ? dots[length.modifier] : "");
    if (note->key != NOK_NO_KEY && octave_of(note->key) != octave)
        put_number(out, (unsigned)octave_of(note->key));
    put_text(out, limits->dot == NOK_DOT_AFTER ? dots[length.modifier] : "");
    put_text(out, length.modifier == NOK_TWO_THIRDS ? "&" : "");
}

enum nok_status nok__write_rtttl_tune(const struct nok_tune *tune, const struct nok_limits *limits,
                                      struct output *out)
{
    unsigned duration = 0;
    int octave = 0;

    if (!choose_defaults(tune, limits, &duration, &octave) || !put_title(out, tune->title, ':'))
        return NOK_ERROR_SONG;
    put_text(out, ":d=");
    put_number(out, duration);
    put_text(out, ",o=");
    put_number(out, (unsigned)octave);
    nok__write_controls(out, NULL, tune->notes);
    if (tune->loop > 0) {
        put_text(out, ",l=");
        put_number(out, tune->loop);
    }
    for (const struct nok_tune_note *note = tune->notes; note < tune->notes + tune->count; note++) {
        if (note > tune->notes)
            nok__write_controls(out, note - 1, note);
        put(out, note > tune->notes ? ',' : ':');
        write_note(out, limits, note, duration, octave);
    }
    put(out, '\0');
    return NOK_OK;
}
