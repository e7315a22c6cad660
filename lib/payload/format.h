/* The widths and codes of the binary ringtone, as nok(5) gives them. */
#ifndef FORMAT_H
#define FORMAT_H

#include "song/settings.h"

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
};

static const struct setting_format {
    uint8_t code;
    uint8_t width;
} setting_formats[SETTINGS] = {
    [SETTING_TEMPO] = {CODE_TEMPO, TEMPO_BITS},
    [SETTING_STYLE] = {CODE_STYLE, STYLE_BITS},
    [SETTING_VOLUME] = {CODE_VOLUME, VOLUME_BITS},
    [SETTING_SCALE] = {CODE_SCALE, SCALE_BITS},
};

#endif
