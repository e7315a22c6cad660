#include "cli/cli.h"

int main(int argc, char **argv)
{
    static const struct program program = {
        .command = RTTTL2NOK,
        .name = "rtttl2nok",
        .usage = "Usage: rtttl2nok [OPTION]... [FILE|TUNE]...\n"
                 "Find RTTTL, Composer codes, iMelody, Flipper files and MIDI, and write them as\n"
                 "Nokia Smart Messaging ringtones or as another type.\n"
                 "With no operand, or with -, read standard input.\n",
        .is_text = is_tune_text,
        .convert = convert_tunes,
        .search = search_tunes,
        .report_none = report_no_tunes,
    };

    return run_program(&program, argc, argv);
}
