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

struct settings {
    uint8_t value[SETTINGS];
};

static const struct settings initial_settings = {
    {INITIAL_TEMPO, NOK_NATURAL, INITIAL_VOLUME, INITIAL_SCALE}};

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

/* What a player holds once it has played the note. */
static inline struct settings settings_after(struct settings before, const struct nok_note *note)
{
    const uint8_t scale = note->pitch == NOK_PAUSE ? before.value[SETTING_SCALE] : note->scale;

    return (struct settings){{note->tempo, note->style, note->volume, scale}};
}

/* Gives the set a value that no note has, so that the next note to use them states them. */
static inline struct settings settings_forget(struct settings settings, unsigned set)
{
    for (unsigned setting = 0; setting < SETTINGS; setting++)
        if (set >> setting & 1)
            settings.value[setting] = UINT8_MAX;
    return settings;
}

/* The set of settings in which the two differ. */
static inline unsigned settings_differ(struct settings a, struct settings b)
{
    unsigned set = 0;

    for (unsigned setting = 0; setting < SETTINGS; setting++)
        set |= (unsigned)(a.value[setting] != b.value[setting]) << setting;
    return set;
}

#endif
