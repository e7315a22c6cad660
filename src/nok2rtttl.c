/* nok2rtttl: its options and operands. */
#include "captures/receiver.h"
#include "cli/cli.h"

enum {
    OPTION_EXPLAIN = FIRST_OWN_OPTION,
    OPTION_SALVAGE,
};

static const struct option options[] = {
    COMMON_OPTIONS,
    {"explain", no_argument, NULL, OPTION_EXPLAIN},
    {"salvage", no_argument, NULL, OPTION_SALVAGE},
    {NULL, 0, NULL, 0},
};

static const struct output_type types[] = {
    {"rtttl", "RTTTL text, a line a song (default)", .write = write_rtttl},
    {"wav", "what the payload plays, as sound; one song", .write = write_wav, .binary = true},
    {"midi", "what the payload plays, as MIDI; one song", .write = write_midi, .binary = true},
    {.name = NULL},
};

static const struct program program = {
    .name = "nok2rtttl",
    .usage = "Usage: nok2rtttl [OPTION]... [HEX|FILE]...\n"
             "Convert Nokia Smart Messaging ringtones to RTTTL text. The input may be raw\n"
             "bytes, hex, an array, PDUs, a modem's transcript or any text type of rtttl2nok.\n"
             "With no operand, or with -, read standard input.\n",
    .own_options = "      --explain           print every field with its bits and meaning\n"
                   "      --salvage           keep the notes before a fault, with a warning\n",
    .options = options,
    .types = types,
};

static struct command command;
static struct receiver receiver;

static void report_nothing_found(const char *source)
{
    diagnose(&command.diagnostics, ERROR, &(struct place){.source = source, .line = 1, .column = 1},
             "found no ringtone; expected hex such as 024A3A..., or a message that holds some");
}

/* Returns whether the operand was a ringtone's text rather than a file. */
static bool read_operand(const char *operand)
{
    const bool is_text = !names_file(operand) && is_captured_text(text_of(operand));
    const size_t findings = receiver.findings;

    if (is_text)
        input_open_text(&command.input, text_of(operand));
    else if (!input_open_file(&command.input, operand))
        return false;
    receive_input(&receiver, &command.input);
    if (!is_text && !command.input.failed && receiver.findings == findings)
        report_nothing_found(command.input.name);
    input_close(&command.input);
    return is_text;
}

int main(int argc, char **argv)
{
    bool had_text = false;

    command.program = &program;
    for (int option; (option = command_next_option(&command, argc, argv)) != -1;) {
        receiver.explain |= option == OPTION_EXPLAIN;
        receiver.salvage |= option == OPTION_SALVAGE;
    }
    command_choose_type(&command);
    if (receiver.explain && command.sink.type->binary)
        usage_error(&command, "--explain writes text, and cannot go with the type %s",
                    command.sink.type->name);

    command_start(&command);
    receiver.diagnostics = &command.diagnostics;
    receiver.sink = &command.sink;
    if (optind == argc)
        read_operand("-");
    for (int i = optind; i < argc && command.sink.output.error == 0; i++)
        had_text |= read_operand(argv[i]);
    receive_end(&receiver);
    if (had_text && receiver.findings == 0)
        report_nothing_found(OPERAND_NAME);
    return command_finish(&command);
}
