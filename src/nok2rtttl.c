#include "cli/cli.h"

int main(int argc, char **argv)
{
    static const struct program program = {
        .command = NOK2RTTTL,
        .name = "nok2rtttl",
        .usage = "Usage: nok2rtttl [OPTION]... [HEX|FILE]...\n"
                 "Find Nokia Smart Messaging ringtones in hex, logs, dumps, source code, binary\n"
                 "files and JARs, and write them as RTTTL text or as another type.\n"
                 "With no operand, or with -, read standard input.\n",
        .is_text = is_capture_text,
        .start = start_captures,
        .convert = convert_captures,
        .search = search_captures,
        .report_none = report_no_ringtone,
        .finish = finish_captures,
    };

    return run_program(&program, argc, argv);
}
