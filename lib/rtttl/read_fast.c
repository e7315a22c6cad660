/* The fast path of the RTTTL reader: it looks a note up by its characters. See fast.h. */
#include "rtttl.h"
#include "song/fast.h"

/* In this file a few characters make one number, the first of them lowest. */
#define CHARACTERS(a, b, c) ((uint64_t)(a) | (uint64_t)(b) << 8 | (uint64_t)(c) << 16)

enum {
    SIXTEEN = CHARACTERS('1', '6', 0),

    LOWER_CASE = 'a' - 'A',
    SLOT_BITS = 10,
};

/* By an item's first character, but 16 stands under 0. All zeros stand for no duration. */
#define DURATION(a, b, code)                                                                       \
    {                                                                                              \
        {.duration = (code)}, {.duration = UINT8_MAX}, CHARACTERS(a, b, 0), (b) ? 0xFFFF : 0xFF,   \
            (b) ? 16 : 8                                                                           \
    }
static const struct duration {
    struct head head;
    struct head closed; /* the field that takes no default */
    uint16_t characters;
    uint16_t mask;
    uint32_t bits;
} durations[UINT8_MAX + 1] = {
    ['1'] = DURATION('1', 0, NOK_WHOLE),       ['2'] = DURATION('2', 0, NOK_HALF),
    ['4'] = DURATION('4', 0, NOK_QUARTER),     ['8'] = DURATION('8', 0, NOK_EIGHTH),
    ['0'] = DURATION('1', '6', NOK_SIXTEENTH), ['3'] = DURATION('3', '2', NOK_THIRTY_SECOND),
};

/*
 * The rest of an ordinary note, with its comma. The multiplier was found by trial, as one that
 * gives each spelling a slot of its own; -Woverride-init tells if two ever share one.
 */
#define SLOT(characters) ((characters)*UINT64_C(0x8E569AFE68C027C1) >> (WORD_BITS - SLOT_BITS))

/* clang-format off */
#define ENTRY(characters, pitch, octave, dot) \
    [SLOT(characters)] = {characters, \
        {pitch, (pitch) && (octave) ? (octave) - '0' - LOWEST_OCTAVE : 0, 0, dot}, \
        {.scale = (pitch) && !(octave) ? UINT8_MAX : 0, .duration = UINT8_MAX}}
#define SPELL(name, a, b, c, pitch, octave, dot) \
    ENTRY((name) | CHARACTERS(a, b, c) << ((name) > UINT8_MAX ? 16 : 8), pitch, octave, dot)
#define IN_OCTAVE(name, pitch, octave) \
    SPELL(name, octave, ',', 0, pitch, octave, NOK_PLAIN), \
    SPELL(name, '.', octave, ',', pitch, octave, NOK_DOTTED), \
    SPELL(name, octave, '.', ',', pitch, octave, NOK_DOTTED)
#define NATURAL(name, pitch) \
    SPELL(name, ',', 0, 0, pitch, 0, NOK_PLAIN), SPELL(name, '.', ',', 0, pitch, 0, NOK_DOTTED), \
    IN_OCTAVE(name, pitch, '4'), IN_OCTAVE(name, pitch, '5'), \
    IN_OCTAVE(name, pitch, '6'), IN_OCTAVE(name, pitch, '7')
#define AND_SHARP(letter, pitch) \
    NATURAL(letter, pitch), \
    NATURAL(CHARACTERS(letter, '#', 0), (pitch) + 1), \
    NATURAL(CHARACTERS(letter, '_', 0), (pitch) + 1)
/* clang-format on */

static const struct spelling {
    uint64_t characters;
    struct head head;
    struct head open; /* the fields that may take their defaults */
} spellings[1 << SLOT_BITS] = {
    NATURAL('p', NOK_PAUSE), AND_SHARP('c', NOK_C), AND_SHARP('d', NOK_D), NATURAL('e', NOK_E),
    AND_SHARP('f', NOK_F),   AND_SHARP('g', NOK_G), AND_SHARP('a', NOK_A), NATURAL('b', NOK_B),
};

static const uint64_t ones = UINT64_C(0x0101010101010101);

/* The next eight characters, the first lowest; commas follow the end of a text of eight or more. */
static inline uint64_t characters_at(const char *text, size_t at, size_t end)
{
    const size_t beyond = at + WORD_BYTES > end ? at + WORD_BYTES - end : 0;
    const uint8_t *b = (const uint8_t *)text + at - beyond;
    const uint64_t word = b[0] | (uint64_t)b[1] << 8 | (uint64_t)b[2] << 16 | (uint64_t)b[3] << 24 |
                          (uint64_t)b[4] << 32 | (uint64_t)b[5] << 40 | (uint64_t)b[6] << 48 |
                          (uint64_t)b[7] << 56;

    return beyond == 0 ? word : word >> 8 * beyond | ones * ',' << (WORD_BITS - 8 * beyond);
}

/* Returns where it stopped, which is one past the end if it has read the last note. */
static size_t read_notes(const struct scanner *in, const struct nok_note *model,
                         struct nok_song *song, size_t most)
{
    const uint32_t defaults = as_number(model);
    const uint32_t manner = manner_of(model);
    const char *const text = in->text;
    const size_t end = in->end;
    struct nok_note *note = song->notes + song->count;
    struct nok_note *const last = song->notes + most;
    size_t at = in->at;

    for (; at < end && note < last; note++) {
        const uint64_t characters = characters_at(text, at, end);
        const uint64_t others = characters ^ ones * ',';
        const uint64_t commas = (others - ones) & ~others & ones << 7; /* the first one is exact */
        const uint64_t item = characters & (commas ^ (commas - 1));
        const struct duration *duration =
            &durations[(uint8_t)characters - ((uint16_t)characters == SIXTEEN)];
        const uint64_t rest = item >> duration->bits | LOWER_CASE;
        const struct spelling *spelling = &spellings[SLOT(rest)];

        if (spelling->characters != rest || (characters & duration->mask) != duration->characters)
            break;
        set_note(note,
                 as_number(&spelling->head) | as_number(&duration->head) |
                     (defaults & as_number(&spelling->open) & ~as_number(&duration->closed)),
                 manner);
        at += lowest_bit(commas) / 8 + 1;
    }
    song->count = (size_t)(note - song->notes);
    return at;
}

void nok__read_run(struct reader *reader, size_t most)
{
    struct scanner *in = &reader->in;
    const uint32_t duration = reader->duration;

    if (in->end < WORD_BYTES || reader->song->count >= most || reader->options->transpose != 0 ||
        reader->octave - LOWEST_OCTAVE >= SCALES || duration - 1 >= 1 << NOK_THIRTY_SECOND ||
        (duration & (duration - 1)) != 0)
        return;

    const struct nok_note model = {.scale = (uint8_t)(reader->octave - LOWEST_OCTAVE),
                                   .duration = (uint8_t)lowest_bit(duration),
                                   .tempo = reader->tempo,
                                   .style = reader->style,
                                   .volume = reader->volume};
    const size_t at = read_notes(in, &model, reader->song, most);

    *in = scan_open(in->text, (struct span){at < in->end ? at : in->end, in->end});
}
