#include "fast_runs.h"

#include "song/fast.h"

enum {
    CHANGE_BITS = CODE_BITS + SCALE_BITS, /* of a scale instruction */
    NOTES_A_WORD = 3,                     /* each with a change, after 7 bits of the last octet */
    LENGTH_BITS = DURATION_BITS + MODIFIER_BITS,
    PITCHES = 1 << PITCH_BITS,
    FIRST_NOTE = CODE_NOTE << (PITCH_BITS + LENGTH_BITS),
    OPERANDS = (NOK_B + 1) << LENGTH_BITS,
};

/* The one bit that tells the code of a scale from that of a note. */
#define SCALE_CODE_BIT ((uint64_t)CODE_SCALE << (WORD_BITS - CODE_BITS))

/* clang-format off */

/* By pitch, scale in force and the note's scale: its bits but for the length, and their width. */
#define PITCH_IN(i) ((i) / SCALES / SCALES)
#define CHANGES(i) (PITCH_IN(i) != NOK_PAUSE && (i) / SCALES % SCALES != (i) % SCALES)
#define CODING(i) { \
    .bits = (CHANGES(i) * (CODE_SCALE << SCALE_BITS | (i) % SCALES)) << NOTE_BITS | \
            FIRST_NOTE | PITCH_IN(i) << LENGTH_BITS, \
    .width = NOTE_BITS + CHANGES(i) * CHANGE_BITS}
static const struct coding {
    uint32_t bits, width;
} codings[PITCHES * SCALES * SCALES] = {FOR_128(CODING, 0), FOR_128(CODING, 128)};

/* By a note's operand: its head, with all ones for the scale if it sounds. */
#define HEAD(i) { \
    .pitch = (i) >> LENGTH_BITS, \
    .scale = ((i) >> LENGTH_BITS != NOK_PAUSE) * UINT8_MAX, \
    .duration = ((i) >> MODIFIER_BITS) % (1 << DURATION_BITS), \
    .modifier = (i) % (1 << MODIFIER_BITS)}
static const struct head heads[OPERANDS] = {
    FOR_128(HEAD, 0), FOR_128(HEAD, 128), FOR_128(HEAD, 256), FOR_32(HEAD, 384)};

/* By scale: what turns those ones into it. */
#define SCALE_MASK(i) {UINT8_MAX, i, UINT8_MAX, UINT8_MAX}
static const struct head scale_masks[SCALES] = {FOR_4(SCALE_MASK, 0)};

/* By the next five bits: how many instructions the note takes, and what becomes of the scale. */
#define IS_CHANGE(i) ((i) / SCALES == CODE_SCALE)
#define LEAD(i) { \
    .instructions = IS_CHANGE(i) ? 2 : (i) / SCALES == CODE_NOTE ? 1 : SIZE_MAX, \
    .keep = IS_CHANGE(i) ? 0 : SIZE_MAX, \
    .scale = IS_CHANGE(i) ? (i) % SCALES : 0}
static const struct lead {
    size_t instructions, keep, scale;
} leads[1 << CHANGE_BITS] = {FOR_32(LEAD, 0)};
/* clang-format on */

static inline uint32_t manner_in(struct settings settings)
{
    const struct nok_note note = note_with(settings);

    return manner_of(&note);
}

static inline size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

struct packer {
    uint64_t recent;
    size_t position;
    size_t scale;
};

static inline void pack(struct packer *packer, const struct nok_note *note)
{
    const size_t pitch = note->pitch;
    const size_t scale = note->scale;
    const struct coding *coding = &codings[(pitch * SCALES + packer->scale) * SCALES + scale];

    packer->recent = packer->recent << coding->width |
                     (coding->bits + ((unsigned)note->duration << MODIFIER_BITS) + note->modifier);
    packer->position += coding->width;
    packer->scale = pitch == NOK_PAUSE ? packer->scale : scale;
}

size_t nok__encode_run(struct bit_writer *out, struct run_state *state,
                       const struct nok_note *notes, size_t count)
{
    const uint32_t manner = manner_in(state->settings);
    const size_t taken = out->position / 8 + WORD_BYTES;
    uint8_t *const bytes = out->bytes;
    struct packer packer = {out->recent, out->position, setting_of(state->settings, SETTING_SCALE)};
    size_t done = 0;

    /* Only as many as surely fit, so that the loop need not ask. */
    count = least(count, state->instructions / 2);
    count = least(count, out->capacity > taken ? (out->capacity - taken) / 4 : 0);
    if (packer.scale >= SCALES)
        return 0;

    for (; done + NOTES_A_WORD <= count; done += NOTES_A_WORD) {
        const struct nok_note *note = &notes[done];
        const size_t at = packer.position / 8;

        if ((manner_of(note) ^ manner) | (manner_of(note + 1) ^ manner) |
            (manner_of(note + 2) ^ manner))
            break;
        pack(&packer, note);
        pack(&packer, note + 1);
        pack(&packer, note + 2);
        store_word(bytes + at, packer.recent << (at * 8 - packer.position) % WORD_BITS);
    }
    for (; done < count && manner_of(&notes[done]) == manner; done++) {
        const size_t at = packer.position / 8;

        pack(&packer, &notes[done]);
        store_word(bytes + at, packer.recent << (at * 8 - packer.position) % WORD_BITS);
    }

    const size_t changes = (packer.position - out->position - done * NOTE_BITS) / CHANGE_BITS;
    state->instructions -= (unsigned)(done + changes);
    state->settings = settings_with(state->settings, SETTING_SCALE, (uint8_t)packer.scale);
    out->position = packer.position;
    out->recent = packer.recent;
    return done;
}

struct unpacker {
    uint64_t window; /* with a marker in its lowest bit, which shows how far it has moved */
    size_t scale;
    size_t left; /* instructions */
    struct nok_note *note;
    uint32_t manner;
};

static inline bool unpack(struct unpacker *from)
{
    const struct lead *lead = &leads[from->window >> (WORD_BITS - CHANGE_BITS)];
    const uint64_t window =
        from->window & SCALE_CODE_BIT ? from->window << CHANGE_BITS : from->window;
    const size_t operand = (size_t)(window >> (WORD_BITS - NOTE_BITS)) - FIRST_NOTE;

    if (from->left < lead->instructions || operand >= OPERANDS ||
        heads[operand].duration > NOK_THIRTY_SECOND)
        return false;
    from->scale = (from->scale & lead->keep) | lead->scale;
    from->left -= lead->instructions;
    from->window = window << NOTE_BITS;

    set_note(from->note++, as_number(&heads[operand]) & as_number(&scale_masks[from->scale]),
             from->manner);
    return true;
}

size_t nok__decode_run(struct bit_reader *reader, struct run_state *state, struct nok_note *notes,
                       size_t count)
{
    const size_t allowed = least(state->instructions, count);
    struct bit_reader in = *reader;
    struct unpacker from = {.scale = setting_of(state->settings, SETTING_SCALE),
                            .left = allowed,
                            .note = notes,
                            .manner = manner_in(state->settings)};

    for (bool going = true; going; in.position += lowest_bit(from.window)) {
        from.window = bits_window(&in) | 1;
        /* NOLINTNEXTLINE(misc-redundant-expression): each call takes a note, up to NOTES_A_WORD */
        going = unpack(&from) && unpack(&from) && unpack(&from);
    }
    if (in.position > in.size * 8)
        return 0; /* the last note took zeros from beyond the end */
    state->instructions -= (unsigned)(allowed - from.left);
    state->settings = settings_with(state->settings, SETTING_SCALE, (uint8_t)from.scale);
    reader->position = in.position;
    return (size_t)(from.note - notes);
}
