#include "cli/cli.h"

int main(int argc, char **argv)
{
    static const struct program program = {
        .command = NOK2RTTTL,
        .name = "nok2rtttl",
        .usage = "Usage: nok2rtttl [OPTION]... [HEX|FILE|FOLDER]...\n"
                 "Find Nokia Smart Messaging ringtones in hex, logs, dumps, source code, binary\n"
                 "files and JARs, and write them as RTTTL text or as another type.\n"
                 "With no operand, or with -, read standard input.\n\n"
                 "Examples:\n"
                 "  nok2rtttl 024A3A51099595C004000B1CCAEA228000  a ringtone in hex as RTTTL\n"
                 "  nok2rtttl access.log                          the tones in a gateway's log\n"
                 "  nok2rtttl -t wav --output-dir=tones game.jar  the tones of a game, as sound\n",
        .is_text = is_capture_text,
        .start = start_captures,
        .convert = convert_captures,
        .search = search_captures,
        .report_none = report_no_ringtone,
        .finish = finish_captures,
    };

    return run_program(&program, argc, argv);
}
