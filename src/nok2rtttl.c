#include "cli/cli.h"

int main(int argc, char **argv)
{
    static const struct program program = {
        .command = NOK2RTTTL,
        .name = "nok2rtttl",
        .usage = "Usage: nok2rtttl [OPTION]... [HEX|FILE]...\n"
                 "Convert Nokia Smart Messaging ringtones to RTTTL text. The input may be raw\n"
                 "bytes, hex, an array, PDUs, a modem's transcript or any text type of rtttl2nok.\n"
                 "With no operand, or with -, read standard input.\n",
        .is_text = is_capture_text,
        .start = start_captures,
        .convert = convert_captures,
        .finish = finish_captures,
    };

    return run_program(&program, argc, argv);
}
