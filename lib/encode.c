/* The payload encoder: the decoder's mirror. */
#include "fast.h"
#include "plan.h"
#include "report.h"
#include "song.h"
#include "title.h"

struct encoder {
    struct bit_writer out;
    const struct title_units *title;
    struct settings settings;
    size_t patterns;       /* written so far */
    size_t count_position; /* of the open pattern's instruction count */
    unsigned instructions; /* in the open pattern */
    unsigned id;
};

static void open_pattern(struct encoder *encoder, unsigned loop)
{
    bits_write(&encoder->out, (CODE_PATTERN << ID_BITS | encoder->id) << LOOP_BITS | loop,
               CODE_BITS + ID_BITS + LOOP_BITS);
    encoder->count_position = encoder->out.position;
    bits_write(&encoder->out, 0, INSTRUCTION_COUNT_BITS);
    encoder->instructions = 0;
    encoder->patterns++;
}

static void close_pattern(struct encoder *encoder)
{
    bits_patch_octet(&encoder->out, encoder->count_position, encoder->instructions);
}

static void write_instruction(struct encoder *encoder, unsigned code, unsigned operand,
                              unsigned width)
{
    if (encoder->instructions == MAX_INSTRUCTIONS) {
        close_pattern(encoder);
        open_pattern(encoder, 0);
    }
    bits_write(&encoder->out, code << width | operand, CODE_BITS + width);
    encoder->instructions++;
}

static void write_settings(struct encoder *encoder, struct settings wanted, unsigned set)
{
    for (set &= settings_differ(encoder->settings, wanted); set != 0; set &= set - 1) {
        const enum setting setting = lowest_bit(set);

        write_instruction(encoder, setting_formats[setting].code, setting_of(wanted, setting),
                          setting_formats[setting].width);
        encoder->settings = settings_with(encoder->settings, setting, setting_of(wanted, setting));
    }
}

static void write_note(struct encoder *encoder, const struct nok_note *note)
{
    const unsigned operand =
        ((unsigned)note->pitch << DURATION_BITS | note->duration) << MODIFIER_BITS | note->modifier;

    write_instruction(encoder, CODE_NOTE, operand, NOTE_BITS - CODE_BITS);
}

static size_t write_run(struct encoder *encoder, const struct nok_note *notes, size_t count)
{
    struct run_state state = {encoder->settings, MAX_INSTRUCTIONS - encoder->instructions};
    const size_t written = nok__encode_run(&encoder->out, &state, notes, count);

    encoder->settings = state.settings;
    encoder->instructions = MAX_INSTRUCTIONS - state.instructions;
    return written;
}

static void write_pattern(struct encoder *encoder, const struct nok_note *song_notes,
                          const struct pattern *pattern)
{
    const struct nok_note *notes = song_notes + pattern->start;
    const struct settings opening = opening_settings(notes, pattern->length);

    encoder->id = pattern->id;
    open_pattern(encoder, pattern->loop);
    if (pattern->replay)
        return;
    encoder->settings = settings_forget(opening, pattern->lead);
    for (size_t i = 0; i < pattern->length;) {
        write_settings(encoder, settings_after(encoder->settings, &notes[i]), ALL_SETTINGS);

        const size_t written = write_run(encoder, notes + i, pattern->length - i);
        if (written == 0)
            write_note(encoder, &notes[i++]);
        i += written;
    }
    if (pattern->restore)
        write_settings(encoder, opening, pattern->restore);
    close_pattern(encoder);
}

static inline void write_part(struct bit_writer *out, enum part part)
{
    bits_write(out, part, PART_BITS);
    if (part != PART_SOUND)
        bits_fill_octet(out);
}

/* Everything before the pattern count. */
static void write_opening(struct bit_writer *writer, const struct title_units *title)
{
    struct bit_writer copy = *writer; /* which, unlike the original, can stay in registers */
    struct bit_writer *out = &copy;
    bits_write(out, title->unicode ? 3 : 2, PART_COUNT_BITS);
    write_part(out, PART_PROGRAMMING);
    if (title->unicode)
        write_part(out, PART_UNICODE);
    write_part(out, PART_SOUND);
    bits_write(out, SONG_BASIC, SONG_TYPE_BITS);
    bits_write(out, (uint32_t)title->count, TITLE_LENGTH_BITS);
    for (size_t i = 0; i < title->count; i++)
        bits_write(out, title->unit[i], title->unicode ? UCS2_BITS : LATIN1_BITS);
    writer->position = copy.position;
    writer->recent = copy.recent;
}

size_t nok__bits_around_patterns(const struct nok_song *song)
{
    struct bit_writer counter = {.capacity = 0};
    struct title_units title = {.count = 0};

    nok__title_to_units(song, &title);
    write_opening(&counter, &title);
    return counter.position + PATTERN_COUNT_BITS + PART_COUNT_BITS;
}

/* Starts the encoder afresh, and writes the whole payload. */
static void write_payload(struct encoder *encoder, const struct plan *plan)
{
    struct bit_writer *out = &encoder->out;

    out->position = encoder->patterns = 0;
    write_opening(out, encoder->title);
    const size_t count_position = out->position;
    bits_write(out, 0, PATTERN_COUNT_BITS);
    for (size_t i = 0; i < plan->count; i++)
        write_pattern(encoder, plan->notes, &plan->patterns[i]);
    bits_patch_octet(out, count_position, (uint8_t)encoder->patterns);
    bits_fill_octet(out);
    bits_write(out, END_OF_COMMANDS, PART_COUNT_BITS);
}

/* The settings in which the end of the song differs from its start. */
static unsigned changed_by_end(const struct nok_song *song, struct settings opening)
{
    struct settings settings = opening;

    for (size_t i = 0; i < song->count; i++)
        settings = settings_after(settings, &song->notes[i]);
    return settings_differ(opening, settings);
}

/*
 * The song as one pattern with its loop, or, if `unrolled`, as one pattern for each play. A looped
 * pattern states what its own end has changed, so that it sounds the same on every player.
 */
static void write_uncut(struct encoder *encoder, const struct nok_song *song,
                        const struct nok_encode_options *options, bool unrolled)
{
    const struct settings opening = opening_settings(song->notes, song->count);
    const unsigned first = always_stated(options) | settings_differ(initial_settings, opening);
    const unsigned again = song->loop > 0 ? changed_by_end(song, opening) : 0;
    struct pattern patterns[MAX_PLAYS];
    const struct plan plan = {song->notes, patterns, unrolled ? plays_of(song->loop) : 1, 0};

    patterns[0] = (struct pattern){.length = (uint32_t)song->count,
                                   .loop = unrolled ? 0 : song->loop,
                                   .lead = (uint8_t)(unrolled ? first : first | again)};
    for (size_t i = 1; i < plan.count; i++)
        patterns[i] = (struct pattern){.length = (uint32_t)song->count, .lead = (uint8_t)again};
    write_payload(encoder, &plan);
}

static enum nok_status write_song(struct encoder *encoder, const struct nok_song *song,
                                  const struct nok_encode_options *options,
                                  const struct nok_listener *listener)
{
    const bool compact = options->compaction != NOK_COMPACT_NONE;
    const bool endless = song->loop == NOK_LOOP_ENDLESS;

    /* Only a lone pattern can loop the whole song. */
    if (!compact || endless) {
        write_uncut(encoder, song, options, false);
        if (encoder->patterns == 1 || song->loop == 0)
            return NOK_OK;
    }
    if (endless)
        nok__report(listener, NOK_WARNING_ENDLESS, nowhere,
                    "a tune of over %d instructions cannot loop endlessly; it plays once",
                    MAX_INSTRUCTIONS);
    if (!compact) {
        write_uncut(encoder, song, options, true);
        return NOK_OK;
    }

    struct plan plan;
    const bool planned = nok__compact(song, options, &plan);
    if (planned)
        write_payload(encoder, &plan);
    nok__plan_free(&plan);
    return planned ? NOK_OK : NOK_ERROR_MEMORY;
}

static bool options_are_valid(const struct nok_encode_options *options)
{
    return options->compaction <= NOK_COMPACT_PHRASES && options->explicit_scale <= 1 &&
           is_zero(options->reserved, sizeof options->reserved);
}

enum nok_status nok_encode(const struct nok_song *song, uint8_t *payload, size_t capacity,
                           size_t *size, const struct nok_encode_options *options,
                           const struct nok_listener *listener)
{
    static const struct nok_encode_options defaults = {.compaction = NOK_COMPACT_NONE};
    struct title_units title;
    struct encoder encoder = {.out = {.bytes = payload, .capacity = capacity}, .title = &title};

    if ((!payload && capacity > 0) || !size || (options && !options_are_valid(options)) ||
        !listener_is_valid(listener))
        return NOK_ERROR_ARGUMENT;
    *size = 0;

    enum nok_status status = nok__song_check(song, &title, listener);
    if (status == NOK_OK)
        status = write_song(&encoder, song, options ? options : &defaults, listener);
    if (status != NOK_OK)
        return status;
    if (encoder.patterns > MAX_PATTERNS)
        return nok__report(listener, NOK_ERROR_LIMIT, nowhere,
                           "the tune needs %zu patterns, over the format's limit of %d",
                           encoder.patterns, MAX_PATTERNS);
    *size = encoder.out.position / 8;
    return *size <= capacity ? NOK_OK : NOK_ERROR_BUFFER;
}
