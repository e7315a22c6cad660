/* Tempo, style, volume and scale, which hold from one note to the next. */
#ifndef SETTINGS_H
#define SETTINGS_H

#include "base/playing.h"

enum {
    SCALES = 4,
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
