#include "cli/cli.h"

int main(int argc, char **argv)
{
    static const struct program program = {
        .command = RTTTL2NOK,
        .name = "rtttl2nok",
        .usage =
            "Usage: rtttl2nok [OPTION]... [FILE|FOLDER|TUNE]...\n"
            "Find tunes in RTTTL text, MIDI, Composer codes, iMelody or Flipper files, and\n"
            "write them as Nokia ringtones, or for another player.\n"
            "With no operand, or with -, read standard input.\n\n"
            "Examples:\n"
            "  rtttl2nok 'Beep:d=4,o=6,b=125:c'          a tune as a Nokia ringtone, in hex\n"
            "  rtttl2nok --for=esphome song.rtttl        a tune that ESPHome can play\n"
            "  rtttl2nok --excerpt -o song.ino song.mid  part of a song as an Arduino sketch\n",
        .is_text = is_tune_text,
        .convert = convert_tunes,
        .search = search_tunes,
        .report_none = report_no_tunes,
    };

    return run_program(&program, argc, argv);
}
