/* The widths and codes of the binary ringtone, as nok(5) gives them. */
#ifndef FORMAT_H
#define FORMAT_H

#include "noktone.h"

enum width {
    PART_COUNT_BITS = 8,
    PART_BITS = 7,
    SONG_TYPE_BITS = 3,
    TITLE_LENGTH_BITS = 4,
    LATIN1_BITS = 8,
    UCS2_BITS = 16,
    PATTERN_COUNT_BITS = 8,
    CODE_BITS = 3,
    ID_BITS = 2,
    LOOP_BITS = 4,
    INSTRUCTION_COUNT_BITS = 8,
    PITCH_BITS = 4,
    DURATION_BITS = 3,
    MODIFIER_BITS = 2,
    SCALE_BITS = 2,
    STYLE_BITS = 2,
    TEMPO_BITS = 5,
    VOLUME_BITS = 4,

    PATTERN_HEADER_BITS = CODE_BITS + ID_BITS + LOOP_BITS + INSTRUCTION_COUNT_BITS,
    NOTE_BITS = CODE_BITS + PITCH_BITS + DURATION_BITS + MODIFIER_BITS,
};

enum part {
    PART_CANCEL = 0x05,
    PART_SOUND = 0x1D,
    PART_UNICODE = 0x22,
    PART_PROGRAMMING = 0x25,
};

enum song_type {
    SONG_BASIC = 1,
    SONG_TEMPORARY = 2,
};

enum code {
    CODE_PATTERN = 0,
    CODE_NOTE = 1,
    CODE_SCALE = 2,
    CODE_STYLE = 3,
    CODE_TEMPO = 4,
    CODE_VOLUME = 5,
};

enum {
    END_OF_COMMANDS = 0,
    MAX_PATTERNS = 255,
    MAX_INSTRUCTIONS = 255,
    MAX_PLAYS = NOK_LOOP_ENDLESS, /* of one pattern: the highest finite loop value, plus one */
    PATTERN_IDS = 4,
    SCALES = 4,
    TEMPOS = 32,
    LOWEST_OCTAVE = 4, /* RTTTL's name for scale 0 */

    /* What a player holds before the first instruction. */
    INITIAL_SCALE = 1,
    INITIAL_TEMPO = 8,
    INITIAL_VOLUME = 7,
};

/* What a player carries from note to note, in the order that the encoder states them. */
enum setting {
    SETTING_TEMPO,
    SETTING_STYLE,
    SETTING_VOLUME,
    SETTING_SCALE,
    SETTINGS,
};

/* Sets of settings. A pause depends on all but the scale. */
enum {
    ALL_SETTINGS = (1 << SETTINGS) - 1,
    ONLY_TEMPO = 1 << SETTING_TEMPO,
    ONLY_SCALE = 1 << SETTING_SCALE,
    PAUSE_SETTINGS = ALL_SETTINGS - ONLY_SCALE,
};

/* A byte for each setting, the first lowest: one word is cheap to copy and to compare. */
struct settings {
    uint32_t bytes;
};

static const struct settings initial_settings = {
    INITIAL_TEMPO << 8 * SETTING_TEMPO | NOK_NATURAL << 8 * SETTING_STYLE |
    INITIAL_VOLUME << 8 * SETTING_VOLUME | INITIAL_SCALE << 8 * SETTING_SCALE};

static const struct setting_format {
    uint8_t code;
    uint8_t width;
} setting_formats[SETTINGS] = {
    [SETTING_TEMPO] = {CODE_TEMPO, TEMPO_BITS},
    [SETTING_STYLE] = {CODE_STYLE, STYLE_BITS},
    [SETTING_VOLUME] = {CODE_VOLUME, VOLUME_BITS},
    [SETTING_SCALE] = {CODE_SCALE, SCALE_BITS},
};

static inline unsigned settings_used_by(unsigned pitch)
{
    return pitch == NOK_PAUSE ? PAUSE_SETTINGS : ALL_SETTINGS;
}

static inline uint8_t setting_of(struct settings settings, enum setting setting)
{
    return (uint8_t)(settings.bytes >> 8 * setting);
}

static inline struct settings settings_with(struct settings settings, enum setting setting,
                                            uint8_t value)
{
    settings.bytes ^= (uint32_t)(setting_of(settings, setting) ^ value) << 8 * setting;
    return settings;
}

/* What a player holds once it has played the note. */
static inline struct settings settings_after(struct settings settings, const struct nok_note *note)
{
    const uint32_t scale =
        note->pitch == NOK_PAUSE ? setting_of(settings, SETTING_SCALE) : note->scale;

    return (struct settings){
        (uint32_t)note->tempo << 8 * SETTING_TEMPO | (uint32_t)note->style << 8 * SETTING_STYLE |
        (uint32_t)note->volume << 8 * SETTING_VOLUME | scale << 8 * SETTING_SCALE};
}

/* A pause with the settings' tempo, style and volume. */
static inline struct nok_note note_with(struct settings settings)
{
    return (struct nok_note){.tempo = setting_of(settings, SETTING_TEMPO),
                             .style = setting_of(settings, SETTING_STYLE),
                             .volume = setting_of(settings, SETTING_VOLUME)};
}

/* Gives the set a value that no note has, so that the next note to use them states them. */
static inline struct settings settings_forget(struct settings settings, unsigned set)
{
    settings.bytes |= ((set & 1) | (set & 2) << 7 | (set & 4) << 14 | (set & 8) << 21) * 0xFF;
    return settings;
}

/* The set of settings in which the two differ. */
static inline unsigned settings_differ(struct settings a, struct settings b)
{
    const uint32_t x = a.bytes ^ b.bytes;

    return (x & 0xFF ? 1U : 0) | (x & 0xFF00 ? 2U : 0) | (x & 0xFF0000 ? 4U : 0) |
           (x >> 24 ? 8U : 0);
}

#endif
