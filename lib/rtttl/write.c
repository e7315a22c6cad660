/* The RTTTL writer, for a song and for a fitted tune. */
#include "rtttl.h"
#include "song/fast.h"
#include "song/retime.h"

enum {
    OCTAVES = 10,
    USUAL_OCTAVE = 5,
    SHORTEST_DEFAULT = 48, /* for d=, which is a 32nd of a triplet */
    LONGEST_NOTE = sizeof ",1024c#..7&",
};

struct writer {
    struct output out;
    bool dot_last;
    unsigned duration, octave; /* the defaults */
    size_t notes;              /* written so far */
    /* The characters that each default would save. */
    int duration_saves[SHORTEST_DEFAULT + 1];
    int octave_saves[OCTAVES];
};

/* A note as RTTTL spells it. */
struct written_note {
    unsigned duration;
    enum nok_modifier modifier;
    unsigned pitch, octave; /* the pitch is an enum nok_pitch */
};

/* Two thirds of a half note is written 3. A two-thirds whole note has no number, and is 1c&. */
static inline struct written_note written_note(struct written_length length, unsigned pitch,
                                               unsigned octave)
{
    const bool has_number = length.modifier == NOK_TWO_THIRDS && length.duration % 2 == 0 &&
                            length.duration * 3 / 2 <= SHORTEST_DURATION;

    return (struct written_note){has_number ? length.duration * 3 / 2 : length.duration,
                                 has_number ? NOK_PLAIN : length.modifier, pitch, octave};
}

static inline struct written_note of_song(struct nok_note note)
{
    return written_note((struct written_length){1U << note.duration, note.modifier}, note.pitch,
                        LOWEST_OCTAVE + note.scale);
}

/* Its duration is 0 if RTTTL, within these limits, cannot write the note. */
static struct written_note of_tune(const struct nok_tune_note *note,
                                   const struct nok_limits *limits)
{
    const bool sounds = note->key != NOK_NO_KEY;
    const unsigned octave = sounds ? (unsigned)octave_of(note->key) : USUAL_OCTAVE;
    struct written_length length = {0, NOK_PLAIN};

    if (note->bpm <= UINT16_MAX && note->bpm == (unsigned)note->bpm && octave < OCTAVES)
        nok__find_length(limits, note->ticks, &length);
    return written_note(length, sounds ? (unsigned)(NOK_C + semitone_of(note->key)) : NOK_PAUSE,
                        octave);
}

static inline void count_savings(struct writer *writer, struct written_note note)
{
    if (note.duration <= SHORTEST_DEFAULT)
        writer->duration_saves[note.duration] += note.duration < 10 ? 1 : 2;
    writer->octave_saves[note.octave] += note.pitch != NOK_PAUSE;
}

/*
 * Picks the defaults that save the most characters; on a tie, the customary d=4 and o=5. Several
 * players take only 4 to 7 for o=, and only 1, 2, 4 up to 32 for d=, which `halves` keeps to.
 */
static void write_defaults(struct writer *writer, bool halves)
{
    int *saves = writer->duration_saves;

    writer->duration = DEFAULT_DURATION;
    for (unsigned duration = 1; duration <= SHORTEST_DEFAULT; duration += halves ? duration : 1) {
        saves[duration] -= duration >= 10; /* its second digit in the header */
        if (saves[duration] > saves[writer->duration])
            writer->duration = duration;
    }
    writer->octave = USUAL_OCTAVE;
    for (unsigned octave = LOWEST_OCTAVE; octave < LOWEST_OCTAVE + SCALES; octave++)
        if (writer->octave_saves[octave] > writer->octave_saves[writer->octave])
            writer->octave = octave;

    put_text(&writer->out, ":d=");
    put_number(&writer->out, writer->duration);
    put_text(&writer->out, ",o=");
    put_number(&writer->out, writer->octave);
}

/* What a note needs is all but random, so each character is stored, and kept by arithmetic. */
static inline void write_note(struct writer *writer, struct written_note note)
{
    struct output *out = &writer->out;
    const char *const name = nok__pitch_names[note.pitch];
    const bool timed = note.duration != writer->duration;
    const bool placed = (note.pitch != NOK_PAUSE) & (note.octave != writer->octave);
    const size_t dots = note.modifier % NOK_TWO_THIRDS;
    char spare[LONGEST_NOTE] = "";
    char *const start = out->size + sizeof spare <= out->capacity ? out->bytes + out->size : spare;
    char *at = start;

    *at = ',';
    at += writer->notes++ > 0;
    for (unsigned place = note.duration < 1000 ? 100 : 1000; place <= note.duration && place > 10;
         place /= 10)
        *at++ = (char)('0' + note.duration / place % 10);
    *at = (char)('0' + note.duration / 10 % 10);
    at += timed & (note.duration >= 10);
    *at = (char)('0' + note.duration % 10);
    at += timed;
    *at++ = name[0];
    *at = '#';
    at += name[1] != '\0';
    at[0] = at[1] = at[2] = '.';
    at[(writer->dot_last & placed) ? 0 : dots] = (char)('0' + note.octave);
    at += dots + placed;
    *at = '&';
    at += note.modifier == NOK_TWO_THIRDS;

    if (start != spare)
        out->size += (size_t)(at - start);
    for (const char *character = spare; start == spare && character < at; character++)
        put(out, *character);
}

/*
 * Writes the controls, each after a comma, in which a note differs from the one before. The first
 * note is compared with the defaults.
 */
static void write_controls(struct output *out, const struct nok_tune_note *before,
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

static void end_header(struct output *out, struct nok_tune_note first, unsigned loop)
{
    write_controls(out, NULL, &first);
    if (loop > 0) {
        put_text(out, ",l=");
        put_number(out, loop);
    }
    put(out, ':');
}

static inline void count_song_note(void *writer, struct nok_note note)
{
    count_savings(writer, of_song(note));
}

static inline void write_song_note(void *writer, struct nok_note note)
{
    write_note(writer, of_song(note));
}

static void write_whole(struct writer *writer, const struct nok_song *song,
                        const struct nok_listener *listener)
{
    struct output *out = &writer->out;

    if (!put_title(out, song->title, ':'))
        nok__report(listener, NOK_WARNING_TITLE, nowhere,
                    "an RTTTL name cannot hold the title's colon or control character; wrote '_'");
    for (size_t i = 0; i < song->count; i++)
        count_song_note(writer, song->notes[i]);
    write_defaults(writer, false);
    end_header(out, exact_note(song->notes), song->loop);
    for (const struct nok_note *note = song->notes; note < song->notes + song->count; note++) {
        if (note > song->notes && manner_of(note - 1) != manner_of(note)) {
            const struct nok_tune_note exact[] = {exact_note(note - 1), exact_note(note)};

            write_controls(out, &exact[0], &exact[1]);
        }
        write_song_note(writer, *note);
    }
}

/* A title has at most 15 characters, and each becomes one byte. */
static void write_ascii_name(struct output *out, const char *title,
                             const struct nok_listener *listener)
{
    char name[NOK_MAX_TITLE + 1] = "";

    for (size_t at = 0, size = 0, length = strlen(title); at < length; size++) {
        const uint32_t code = utf8_next(title, length, &at);

        name[size] = (char)(code == ':' ? '_' : nok__ascii_for(code));
    }
    put_text(out, name);
    if (strcmp(name, title) != 0)
        nok__report(listener, NOK_WARNING_TITLE, nowhere,
                    "a plain name is ASCII without a colon; wrote '%s'", name);
}

static void write_plain(struct writer *writer, const struct nok_song *song,
                        const struct nok_listener *listener)
{
    static const struct timing_rules rules = {
        "plain RTTTL", 25, 255, PLAIN_OR_DOTTED, PLAIN_OR_DOTTED, .has_loops = false};
    struct retiming retiming;

    write_ascii_name(&writer->out, song->title, listener);
    nok__retime(&retiming, song, &rules, listener);
    nok__play_retimed(&retiming, count_song_note, writer);
    write_defaults(writer, false);
    put_text(&writer->out, ",b=");
    put_number(&writer->out, retiming.bpm);
    put(&writer->out, ':');
    nok__play_retimed(&retiming, write_song_note, writer);
}

enum nok_status nok__write_rtttl(const struct nok_song *song, struct output *out,
                                 const struct nok_write_options *options,
                                 const struct nok_listener *listener)
{
    struct writer writer = {.out = *out, .dot_last = options->dot == NOK_DOT_AFTER};

    (options->plain ? write_plain : write_whole)(&writer, song, listener);
    *out = writer.out;
    put(out, '\0');
    return NOK_OK;
}

enum nok_status nok__write_rtttl_tune(const struct nok_tune *tune, const struct nok_limits *limits,
                                      struct output *out)
{
    const struct nok_tune_note *const end = tune->notes + tune->count;
    struct writer writer = {.out = *out, .dot_last = limits->dot == NOK_DOT_AFTER};

    for (const struct nok_tune_note *note = tune->notes; note < end; note++) {
        const struct written_note written = of_tune(note, limits);

        if (written.duration == 0)
            return NOK_ERROR_SONG;
        count_savings(&writer, written);
    }
    if (!put_title(&writer.out, tune->title, ':'))
        return NOK_ERROR_SONG;
    write_defaults(&writer, true);
    end_header(&writer.out, *tune->notes, tune->loop);
    for (const struct nok_tune_note *note = tune->notes; note < end; note++) {
        if (note > tune->notes)
            write_controls(&writer.out, note - 1, note);
        write_note(&writer, of_tune(note, limits));
    }
    *out = writer.out;
    put(out, '\0');
    return NOK_OK;
}
