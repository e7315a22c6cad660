/* The payload encoder: the decoder's mirror. */
#include "fast_runs.h"
#include "payload.h"

struct encoder {
    struct bit_writer out;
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

/* A note and the settings for it stand in one pattern. */
static void make_room_for(struct encoder *encoder, const struct nok_note *note)
{
    unsigned instructions = encoder->instructions + 1;

    if (instructions + SETTINGS <= MAX_INSTRUCTIONS)
        return;
    for (unsigned set = settings_differ(encoder->settings, settings_after(encoder->settings, note));
         set != 0; set &= set - 1)
        instructions++;
    if (instructions > MAX_INSTRUCTIONS) {
        close_pattern(encoder);
        open_pattern(encoder, 0);
        encoder->settings = settings_forget(encoder->settings, restated_for(encoder->settings));
    }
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
    encoder->settings = settings_forget(opening, pattern->lead | restated_for(opening));
    for (size_t i = 0; i < pattern->length;) {
        make_room_for(encoder, &notes[i]);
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

size_t nok__write_payload(const struct plan *plan, const struct title_units *title,
                          struct bit_writer *writer)
{
    struct encoder encoder = {.out = {writer->bytes, writer->capacity, 0, 0}};
    struct bit_writer *out = &encoder.out;

    write_opening(out, title);
    const size_t count_position = out->position;
    bits_write(out, 0, PATTERN_COUNT_BITS);
    for (size_t i = 0; i < plan->count; i++)
        write_pattern(&encoder, plan->notes, &plan->patterns[i]);
    bits_patch_octet(out, count_position, (uint8_t)encoder.patterns);
    bits_fill_octet(out);
    bits_write(out, END_OF_COMMANDS, PART_COUNT_BITS);
    writer->position = out->position;
    return encoder.patterns;
}
