/* The RTTTL writer: the shortest text with any extension, or plain text with none. */
#include "rtttl.h"
#include "song/fast.h"
#include "song/retime.h"

enum {
    HIGHEST_DURATION = 48,
    LONGEST_NOTE = sizeof "32c#..7&",
};

struct writer {
    struct output out;
    bool dot_last;
    unsigned duration;
    unsigned scale;
    size_t notes; /* written so far */
    /* The characters that each default would save. */
    int duration_saves[HIGHEST_DURATION + 1];
    int scale_saves[SCALES];
};

/* A two-thirds whole note has no number of its own, and is written 1c&. */
static unsigned written_duration(struct nok_note note)
{
    const unsigned fraction = 1U << note.duration;

    return note.modifier == NOK_TWO_THIRDS ? fraction * 3 / 2 : fraction;
}

static void count_savings(void *context, struct nok_note note)
{
    struct writer *writer = context;
    const unsigned duration = written_duration(note);

    writer->duration_saves[duration] += duration < 10 ? 1 : 2;
    writer->scale_saves[note.scale] += note.pitch != NOK_PAUSE;
}

/* Picks the defaults that save the most characters; on a tie, the customary d=4 and o=5. */
static void write_defaults(struct writer *writer)
{
    int *saves = writer->duration_saves;

    writer->duration = DEFAULT_DURATION;
    for (unsigned duration = 1; duration <= HIGHEST_DURATION; duration++) {
        saves[duration] -= duration >= 10; /* its second digit in the header */
        if (saves[duration] > saves[writer->duration])
            writer->duration = duration;
    }
    writer->scale = INITIAL_SCALE;
    for (unsigned scale = 0; scale < SCALES; scale++)
        if (writer->scale_saves[scale] > writer->scale_saves[writer->scale])
            writer->scale = scale;

    put_text(&writer->out, ":d=");
    put_number(&writer->out, writer->duration);
    put_text(&writer->out, ",o=");
    put_number(&writer->out, writer->scale + LOWEST_OCTAVE);
}

/* What a note needs is all but random, so each character is stored, and kept by arithmetic. */
static inline void write_note(void *context, struct nok_note note)
{
    struct writer *writer = context;
    struct output *out = &writer->out;
    const unsigned duration = written_duration(note);
    const char *const name = nok__pitch_names[note.pitch];
    const bool timed = duration != writer->duration;
    const bool placed = (note.pitch != NOK_PAUSE) & (note.scale != writer->scale);
    const size_t dots = note.modifier % NOK_TWO_THIRDS;
    const bool dot_last = writer->dot_last;
    char spare[1 + LONGEST_NOTE] = "";
    char *const start = out->size + sizeof spare <= out->capacity ? out->bytes + out->size : spare;
    char *at = start;

    *at = ',';
    at += writer->notes++ > 0;
    *at = (char)('0' + duration / 10);
    at += timed & (duration >= 10);
    *at = (char)('0' + duration % 10);
    at += timed;
    *at++ = name[0];
    *at = '#';
    at += name[1] != '\0';
    at[0] = at[1] = at[2] = '.';
    at[(dot_last & placed) ? 0 : dots] = (char)('0' + LOWEST_OCTAVE + note.scale);
    at += dots + placed;
    *at = '&';
    at += (note.modifier == NOK_TWO_THIRDS) & (note.duration == NOK_WHOLE);

    if (start != spare)
        out->size += (size_t)(at - start);
    for (const char *character = spare; start == spare && character < at; character++)
        put(out, *character);
}

static void write_controls(struct output *out, const struct nok_note *before,
                           const struct nok_note *note)
{
    const struct nok_tune_note exact[] = {exact_note(before ? before : note), exact_note(note)};

    nok__write_controls(out, before ? &exact[0] : NULL, &exact[1]);
}

static void write_whole(struct writer *writer, const struct nok_song *song,
                        const struct nok_listener *listener)
{
    struct output *out = &writer->out;

    if (!put_title(out, song->title, ':'))
        nok__report(listener, NOK_WARNING_TITLE, nowhere,
                    "an RTTTL name cannot hold the title's colon or control character; wrote '_'");
    for (size_t i = 0; i < song->count; i++)
        count_savings(writer, song->notes[i]);
    write_defaults(writer);
    write_controls(out, NULL, song->notes);
    if (song->loop > 0) {
        put_text(out, ",l=");
        put_number(out, song->loop);
    }
    put(out, ':');
    for (const struct nok_note *note = song->notes; note < song->notes + song->count; note++) {
        if (note > song->notes && manner_of(note - 1) != manner_of(note))
            write_controls(out, note - 1, note);
        write_note(writer, *note);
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
    nok__play_retimed(&retiming, count_savings, writer);
    write_defaults(writer);
    put_text(&writer->out, ",b=");
    put_number(&writer->out, retiming.bpm);
    put(&writer->out, ':');
    nok__play_retimed(&retiming, write_note, writer);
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
