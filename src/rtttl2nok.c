/* rtttl2nok: its options and operands. */
#include <string.h>
#include <strings.h>

#include "cli/cli.h"
#include "convert/convert.h"
#include "tunes/line_kind.h"
#include "tunes/tunes.h"

enum {
    OPTION_TO = FIRST_OWN_OPTION,
    OPTION_REF,
    OPTION_TITLE,
    OPTION_TEMPO,
    OPTION_STYLE,
    OPTION_VOLUME,
    OPTION_LOOP,
    OPTION_TRANSPOSE,
    OPTION_DEFAULT_OCTAVE,
    OPTION_EXPLICIT_SCALE,
    OPTION_COMPACT,
    OPTION_FIT,
    OPTION_MAX_NOTES,
};

static const struct option options[] = {
    COMMON_OPTIONS,
    {"to", required_argument, NULL, OPTION_TO},
    {"ref", required_argument, NULL, OPTION_REF},
    {"title", required_argument, NULL, OPTION_TITLE},
    {"tempo", required_argument, NULL, OPTION_TEMPO},
    {"style", required_argument, NULL, OPTION_STYLE},
    {"volume", required_argument, NULL, OPTION_VOLUME},
    {"loop", required_argument, NULL, OPTION_LOOP},
    {"transpose", required_argument, NULL, OPTION_TRANSPOSE},
    {"default-octave", required_argument, NULL, OPTION_DEFAULT_OCTAVE},
    {"explicit-scale", no_argument, NULL, OPTION_EXPLICIT_SCALE},
    {"compact", optional_argument, NULL, OPTION_COMPACT},
    {"fit", required_argument, NULL, OPTION_FIT},
    {"max-notes", required_argument, NULL, OPTION_MAX_NOTES},
    {NULL, 0, NULL, 0},
};

static const struct output_type types[] = {
    {"hex", "the payload in hex, a line a tune (default)", .write = write_hex},
    {"ott", "the payload's bytes; one tune", .write = write_ott, .binary = true},
    {"ozeki", "Ozeki's MessageType and MessageData lines", .write = write_ozeki},
    {"udh", "header and data in hex, a line a part, as for SMPP", .write = write_udh,
     .splits = true},
    {"sckl", "//SCKL text messages, a line a part", .write = write_sckl, .splits = true,
     .carrier = NOK_CARRIER_TEXT},
    {"kannel", "a sendsms query string a part; needs --to", .write = write_kannel, .splits = true,
     .needs_recipient = true},
    {"pdu", "AT+CMGS and a PDU for each part; needs --to", .write = write_pdu, .splits = true,
     .needs_recipient = true},
    {"json", "payload, parts and warnings, a line a tune", .write = write_json,
     .write_failure = write_json_failure, .splits = true},
    {"wav", "what the payload plays, as sound; one tune", .write = write_wav, .binary = true},
    {"midi", "what the payload plays, as MIDI; one tune", .write = write_midi, .binary = true},
    {.name = NULL},
};

static const struct program program = {
    .name = "rtttl2nok",
    .usage = "Usage: rtttl2nok [OPTION]... [FILE|TUNE]...\n"
             "Convert RTTTL or RTX text to Nokia Smart Messaging ringtones.\n"
             "With no operand, or with -, read standard input.\n",
    .own_options = "      --to=NUMBER         the recipient, for kannel and pdu\n"
                   "      --ref=0..255        the reference that ties the parts together\n"
                   "      --title=TEXT        replace the tune's name\n"
                   "      --tempo=BPM         replace the header's b=\n"
                   "      --style=STYLE       natural, continuous or staccato\n"
                   "      --volume=0..15      replace the header's v=\n"
                   "      --loop=0..15        extra plays; 15 is endless\n"
                   "      --transpose=N       shift by N semitones, -48 to 48\n"
                   "      --default-octave=N  for a header without o=, 4 to 7 (default 6)\n"
                   "      --explicit-scale    always state the first note's octave\n"
                   "      --compact[=MODE]    use fewer bytes: loops (default) or phrases\n"
                   "      --fit=N             cut the tune to fit N SMS\n"
                   "      --max-notes=N       cut the tune to N notes\n",
    .options = options,
    .types = types,
};

static struct command command;
static struct conversion conversion;

static void set_recipient(const char *number)
{
    const struct text text = text_trim(text_of(number));
    const bool plus = text_starts_with(text, "+");
    size_t digits = 0;
    bool valid = true;

    memset(conversion.recipient, 0, sizeof conversion.recipient);
    conversion.recipient[0] = '+';
    for (const char *at = text.start + plus; at < text.end; at++) {
        if (*at >= '0' && *at <= '9' && digits < ADDRESS_DIGITS)
            conversion.recipient[plus + digits++] = *at;
        else
            valid &= *at == ' ' || *at == '-';
    }
    if (!valid || digits == 0)
        usage_error(&command,
                    "--to takes 1 to %d digits, with an optional +, spaces and dashes, not '%.40s'",
                    ADDRESS_DIGITS, number);
}

/* Only a title's start can matter, since it is cut to 15 characters. */
static void set_title(const char *title)
{
    enum {
        KEPT = 256
    };
    static char converted[3 * KEPT + 1];
    const struct text text = text_of(title);

    conversion.reading.title = title;
    if (!is_utf8(text)) {
        converted[text_size(windows_1252_to_utf8(text_first(text, KEPT), converted))] = '\0';
        conversion.reading.title = converted;
    }
}

static uint8_t style_named(const char *name)
{
    static const char *const names[] = {
        [NOK_NATURAL] = "natural", [NOK_CONTINUOUS] = "continuous", [NOK_STACCATO] = "staccato"};

    for (size_t style = 0; style < COUNT_OF(names); style++)
        if (strlen(name) == 1 ? strncasecmp(name, names[style], 1) == 0
                              : strcasecmp(name, names[style]) == 0)
            return (uint8_t)style;
    usage_error(&command, "--style takes natural, continuous or staccato, not '%.40s'", name);
}

static uint8_t compaction_named(const char *name)
{
    if (!name || strcmp(name, "loops") == 0)
        return NOK_COMPACT_LOOPS;
    if (strcmp(name, "phrases") == 0)
        return NOK_COMPACT_PHRASES;
    usage_error(&command, "--compact takes loops or phrases, not '%.40s'", name);
}

static void set_option(int option)
{
    struct nok_read_options *reading = &conversion.reading;

    switch (option) {
    case OPTION_TO:
        set_recipient(optarg);
        break;
    case OPTION_REF:
        conversion.has_reference = true;
        conversion.reference = (uint8_t)option_number(&command, "ref", 0, UINT8_MAX);
        break;
    case OPTION_TITLE:
        set_title(optarg);
        break;
    case OPTION_TEMPO:
        reading->bpm = (uint16_t)option_number(&command, "tempo", 1, UINT16_MAX);
        break;
    case OPTION_STYLE:
        reading->overrides |= NOK_OVERRIDE_STYLE;
        reading->style = style_named(optarg);
        break;
    case OPTION_VOLUME:
        reading->overrides |= NOK_OVERRIDE_VOLUME;
        reading->volume = (uint8_t)option_number(&command, "volume", 0, NOK_MAX_VOLUME);
        break;
    case OPTION_LOOP:
        reading->overrides |= NOK_OVERRIDE_LOOP;
        reading->loop = (uint8_t)option_number(&command, "loop", 0, NOK_LOOP_ENDLESS);
        break;
    case OPTION_TRANSPOSE:
        reading->transpose = (int8_t)option_number(&command, "transpose", -48, 48);
        break;
    case OPTION_DEFAULT_OCTAVE:
        reading->default_octave = (uint8_t)option_number(&command, "default-octave", 4, 7);
        break;
    case OPTION_EXPLICIT_SCALE:
        conversion.encoding.explicit_scale = 1;
        break;
    case OPTION_COMPACT:
        conversion.encoding.compaction = compaction_named(optarg);
        break;
    case OPTION_FIT:
        conversion.max_messages = (size_t)option_number(&command, "fit", 1, NOK_MAX_PARTS);
        break;
    default:
        conversion.max_notes = (size_t)option_number(&command, "max-notes", 1, INT32_MAX);
    }
}

/* A payload has no colon, but should get the error that names nok2rtttl. */
static bool is_text(const char *operand)
{
    return !names_file(operand) && (strchr(operand, ':') || line_kind(text_of(operand), text_of(""),
                                                                      false) == LINE_PAYLOAD);
}

static void convert_operand(const char *operand)
{
    static struct tunes tunes;
    struct place tune;

    if (is_text(operand))
        input_open_text(&command.input, text_of(operand));
    else if (!input_open_file(&command.input, operand))
        return;
    tunes_open(&tunes, &command.input);
    while (command.sink.output.error == 0 && tunes_next(&tunes, &tune))
        convert_tune(&conversion, &tune, &command.diagnostics, &command.sink);
    input_close(&command.input);
}

int main(int argc, char **argv)
{
    command.program = &program;
    for (int option; (option = command_next_option(&command, argc, argv)) != -1;)
        set_option(option);
    command_choose_type(&command);
    if (command.sink.type->needs_recipient && conversion.recipient[0] == '\0')
        usage_error(&command, "the type %s needs --to=NUMBER", command.sink.type->name);

    command_start(&command);
    if (optind == argc)
        convert_operand("-");
    for (int i = optind; i < argc && command.sink.output.error == 0; i++)
        convert_operand(argv[i]);
    return command_finish(&command);
}
