#include "options.h"

#include "devices.h"
#include "targets.h"
#include "values.h"

enum {
    BOTH = RTTTL2NOK | NOK2RTTTL,
    SHAPING = BOTH | 4, /* it changes the tune or shapes the payload */
};

/* An abbreviation that fits several options means the oldest, so a new one takes none away. */
enum age {
    FIRST,
    SECOND,
    THIRD,
    FOURTH,
    AGES,
    FIRST_IN_RTTTL2NOK, /* and SECOND in nok2rtttl */
};

/* What an option does: it calls a setter, or else sets the bool at an offset in the options. */
struct action {
    option_setter *set;
    size_t flag;
};

/* clang-format off */
#define BY(setter) {setter, 0}
#define FLAG(field) {NULL, offsetof(struct options, field)}
/* clang-format on */

/* A row without a name is a heading in --help. */
static const struct option {
    const char *name;
    const char *value; /* as --help shows it; in brackets if it is optional */
    struct action action;
    uint8_t commands;
    uint8_t age;
    char letter;
    const char *help;
} table[] = {
    {.help = "What to write"},
    {"type", "=TYPE", BY(set_type), BOTH, FIRST, 't', "write this type of output; see below"},
    {"for", "=DEVICE", BY(set_device), SHAPING, SECOND, 0,
     "write what this device can play; see below"},
    {"exact", "", FLAG(exact), SHAPING, THIRD, 0, "keep the tune's own tempo, notes and name"},
    {"output", "=FILE", BY(set_output), BOTH, FIRST, 'o',
     "write to FILE, whose ending may choose the type"},
    {"output-dir", "=DIR", BY(set_output_dir), BOTH, SECOND, 0,
     "write each tune to a new file in DIR"},
    {"keep-going", "", FLAG(keep_going), BOTH, FOURTH, 0, "write FILE even if some tunes fail"},
    {"play", "", FLAG(play), BOTH, FOURTH, 0, "play each tune in place of writing it"},
    {"plain", "", BY(set_plain), BOTH, SECOND, 0, "write RTTTL that common players can read"},
    {"dot", "=before|after", BY(set_dot), BOTH, SECOND, 0,
     "write a dotted note as e.6 (default) or as e6."},

    {.help = "What to read"},
    {"select", "=N|TITLE", BY(set_selection), BOTH, SECOND, 0,
     "take only the Nth tune, or those of that title"},
    {"comments", "", FLAG(comments), BOTH, THIRD, 0, "also take the tunes that stand in comments"},
    {"voice", "=N", BY(set_voice), RTTTL2NOK, SECOND, 0,
     "take this voice of a MIDI file; -v lists them"},
    {"default-octave", "=N", BY(set_default_octave), RTTTL2NOK, FIRST, 0,
     "the octave where RTTTL gives none (default 6)"},
    {"salvage", "", FLAG(salvage), BOTH, FIRST, 0,
     "keep the notes of a damaged tune up to its fault"},

    {.help = "Making a tune shorter"},
    {"excerpt", "[=SECONDS]", BY(set_excerpt), SHAPING, SECOND, 0,
     "keep the best-known passage, of up to 30 seconds"},
    {"start", "=SECONDS", BY(set_start), SHAPING, SECOND, 0, "drop the notes before this time"},
    {"fit", "=N", BY(set_fit), SHAPING, FIRST_IN_RTTTL2NOK, 0, "cut the tune to fit N SMS"},
    {"max-notes", "=N", BY(set_max_notes), SHAPING, FIRST_IN_RTTTL2NOK, 0,
     "cut the tune to N notes"},
    {"max-bytes", "=N", BY(set_max_bytes), SHAPING, FOURTH, 0, "cut the tune to N bytes of RTTTL"},

    {.help = "Changing a tune"},
    {"title", "=TEXT", BY(set_title), SHAPING, FIRST_IN_RTTTL2NOK, 0, "replace the tune's name"},
    {"tempo", "=BPM", BY(set_tempo), SHAPING, FIRST_IN_RTTTL2NOK, 0,
     "start at this many beats a minute"},
    {"transpose", "=N", BY(set_transpose), SHAPING, FIRST_IN_RTTTL2NOK, 0,
     "shift each note by N semitones, from -48 to 48"},
    {"style", "=STYLE", BY(set_style), SHAPING, FIRST_IN_RTTTL2NOK, 0,
     "hold the notes: natural, continuous or staccato"},
    {"volume", "=0..15", BY(set_volume), SHAPING, FIRST_IN_RTTTL2NOK, 0,
     "start at this volume, where 0 is silent"},
    {"loop", "=0..15", BY(set_loop), SHAPING, FIRST_IN_RTTTL2NOK, 0,
     "play the tune this many more times; 15 is endless"},
    {"rhythm", "=played|tidy", BY(set_rhythm), RTTTL2NOK, THIRD, 0,
     "keep the timing of a MIDI file, or simplify it"},

    {.help = "Sending a tune by SMS"},
    {"to", "=NUMBER", BY(set_recipient), BOTH, FIRST_IN_RTTTL2NOK, 0,
     "the phone number, for the types kannel and pdu"},
    {"ref", "=0..255", BY(set_reference), BOTH, FIRST_IN_RTTTL2NOK, 0,
     "the number that ties a long message together"},
    {"compact", "[=MODE]", BY(set_compaction), SHAPING, FIRST_IN_RTTTL2NOK, 0,
     "store repeats once, as: loops (default) or phrases"},
    {"explicit-scale", "", BY(set_explicit_scale), SHAPING, FIRST_IN_RTTTL2NOK, 0,
     "always state the first octave in the payload"},

    {.help = "Messages"},
    {"quiet", "", FLAG(quiet), BOTH, FIRST, 'q', "print no warnings or notes"},
    {"strict", "", FLAG(strict), BOTH, FIRST, 0, "treat a warning as an error"},
    {"verbose", "", FLAG(verbose), BOTH, FIRST, 'v', "describe each tune on standard error"},
    {"explain", "", FLAG(explain), NOK2RTTTL, FIRST, 0,
     "print each field of the payload and its meaning"},
    {"help", "", FLAG(help), BOTH, FIRST, 'h', "print this help"},
    {"version", "", FLAG(version), BOTH, FIRST, 0, "print the version"},
};

struct parser {
    struct options *options;
    char **words;
    size_t count;
    size_t next;
};

/* The option of that name, or the only one that it abbreviates; else NULL. */
static const struct option *option_named(enum command command, const char *name, size_t length)
{
    const struct option *found[AGES] = {NULL};
    size_t counts[AGES] = {0};

    for (const struct option *option = table; option < table + COUNT_OF(table); option++) {
        if (!option->name || !(option->commands & command) ||
            strncmp(option->name, name, length) != 0)
            continue;
        if (option->name[length] == '\0')
            return option;

        const size_t age = option->age != FIRST_IN_RTTTL2NOK ? option->age
                           : command == RTTTL2NOK            ? FIRST
                                                             : SECOND;
        found[age] = option;
        counts[age]++;
    }

    size_t age = FIRST;
    while (age + 1 < AGES && counts[age] == 0)
        age++;
    return counts[age] == 1 ? found[age] : NULL;
}

/* Such as 10, 1:30 or loops. A word that opens with 0 may be the start of a ringtone in hex. */
static bool is_like_a_value(const char *word)
{
    return is_listed(text_of(word), "loops phrases") ||
           (*word >= '1' && *word <= '9' && strlen(word) <= 5 &&
            !word[strspn(word, "0123456789.:")]);
}

/* `value` is what came in the option's own word, or NULL. */
static void apply(struct parser *parser, const struct option *option, const char *value)
{
    const char *word = parser->words[parser->next - 1];

    parser->options->reshapes |= option->commands == SHAPING;
    if (!value && option->value[0] == '=' && parser->next < parser->count)
        value = parser->words[parser->next++];
    if (!value && option->value[0] == '=')
        wrong_usage(parser->options, "the option '%.40s' needs a value", word);
    else if (value && option->value[0] == '\0')
        wrong_usage(parser->options, "--%s takes no value", option->name);
    else if (option->action.set)
        option->action.set((struct given){parser->options, option->name, value});
    else
        *((bool *)parser->options + option->action.flag / sizeof(bool)) = true;
    if (!value && option->value[0] == '[' && parser->next < parser->count &&
        is_like_a_value(parser->words[parser->next])) {
        parser->options->stray_option = option->name;
        parser->options->stray_value = parser->words[parser->next];
    }
}

/* How many characters have to be added, dropped or replaced to make one name of the other. */
static size_t count_edits(struct text typed, const char *name)
{
    size_t row[32]; /* for each length of the name's start */
    const size_t length = strlen(name);

    for (size_t j = 0; j <= length; j++)
        row[j] = j;
    for (; !text_is_empty(typed); typed.start++) {
        size_t diagonal = row[0]++;

        for (size_t j = 1; j <= length; j++) {
            const size_t replaced = diagonal + (lower_case(*typed.start) != name[j - 1]);
            const size_t moved = 1 + (row[j] < row[j - 1] ? row[j] : row[j - 1]);

            diagonal = row[j];
            row[j] = replaced < moved ? replaced : moved;
        }
    }
    return row[length];
}

static void refuse_long(struct options *options, const char *name, size_t length)
{
    const struct option *nearest = NULL;
    size_t least = length < 5 ? 2 : 3;
    char known[KNOWN_SIZE] = "";

    for (const struct option *option = table; option < table + COUNT_OF(table); option++) {
        if (!option->name)
            continue;

        const size_t edits = count_edits((struct text){name, name + length}, option->name);
        if (option->commands & options->command && strncmp(option->name, name, length) == 0)
            add_known(known, "--", option->name);
        nearest = edits < least ? option : nearest;
        least = edits < least ? edits : least;
    }
    if (*known)
        wrong_usage(options, "the option '--%.38s' is ambiguous; it could be %s", name, known);
    if (nearest && !(nearest->commands & options->command))
        wrong_usage(options, "unknown option '--%.38s'; only %s has --%s", name,
                    options->command == RTTTL2NOK ? "nok2rtttl" : "rtttl2nok", nearest->name);
    if (nearest)
        wrong_usage(options, "unknown option '--%.38s'; did you mean --%s%.40s?", name,
                    nearest->name, name + length);
    wrong_usage(options, "unknown option '--%.38s'", name);
}

static void read_long(struct parser *parser, const char *name)
{
    const size_t length = strcspn(name, "=");
    const struct option *option = option_named(parser->options->command, name, length);

    if (option)
        apply(parser, option, name[length] ? name + length + 1 : NULL);
    else
        refuse_long(parser->options, name, length);
}

static void read_letters(struct parser *parser, const char *word)
{
    for (const char *letters = word; *letters; letters++) {
        const struct option *option = table;

        while (option < table + COUNT_OF(table) && option->letter != *letters)
            option++;
        if (option == table + COUNT_OF(table)) {
            if (word[1] && option_named(parser->options->command, word, strcspn(word, "=")))
                wrong_usage(parser->options, "unknown option '-%c'; did you mean --%.40s?",
                            *letters, word);
            wrong_usage(parser->options, "unknown option '-%c'", *letters);
            return;
        }
        apply(parser, option, option->value[0] && letters[1] ? letters + 1 : NULL);
        if (option->value[0])
            return;
    }
}

static const struct output_type *default_type(enum command command)
{
    return type_named(command == RTTTL2NOK ? "hex" : "rtttl");
}

/* Of sound and pictures. Hex in such a file would be of no use to anyone. */
#define FOREIGN_ENDINGS                                                                            \
    "mp3 mp4 m4a m4r aac ogg oga opus flac wma aif aiff au amr caf mmf webm png jpg jpeg gif bmp " \
    "webp tif tiff pdf"

static void choose_type(struct options *options)
{
    char known[KNOWN_SIZE] = "";

    if (options->play &&
        (options->output_path || options->output_dir ||
         (options->type_name && type_named(options->type_name) != type_named("wav"))))
        wrong_usage(options, "--play writes nothing, so leave out -t, -o and --output-dir");
    if (!options->type_name && options->output_path &&
        is_listed(ending_of(options->output_path), FOREIGN_ENDINGS))
        wrong_usage(options,
                    "cannot write the format of '%.100s'; use -o tune.wav for sound, or -o "
                    "tune.svg for a picture",
                    options->output_path);
    options->type = options->play          ? type_named("wav")
                    : options->type_name   ? type_named(options->type_name)
                    : options->output_path ? type_by_ending(options->output_path)
                                           : NULL;
    if (options->type)
        return;
    options->type = options->device  ? usual_type(options->device)
                    : options->exact ? type_named("rtttl")
                                     : default_type(options->command);
    if (!options->type_name)
        return;
    if (device_named(options->type_name))
        wrong_usage(options, "%s is a device, not a type; use --for=%s", options->type_name,
                    options->type_name);
    for (const struct output_type *type = output_types; type->name; type++)
        add_known(known, "", type->name);
    wrong_usage(options, "cannot write the type '%.40s'; -t takes %s", options->type_name, known);
}

static void check_together(struct options *options)
{
    const struct output_type *type = options->type;

    if (type->needs_recipient && options->recipient[0] == '\0')
        wrong_usage(options, "the type %s needs --to=NUMBER", type->name);
    if ((options->writing.plain || options->has_dot) && type != type_named("rtttl"))
        wrong_usage(options, "--plain and --dot are for the type rtttl, not %s; add -t rtttl",
                    type->name);
    if (options->output_path && options->output_dir)
        wrong_usage(options, "--output and --output-dir cannot go together");
    if (options->explain && options->reshapes)
        wrong_usage(
            options,
            "--explain shows a payload as it is, and cannot go with an option that changes it");
    if (options->explain && options->output_dir)
        wrong_usage(options, "--explain writes one table, and cannot go with --output-dir");
    if (options->explain && type != default_type(NOK2RTTTL) && (options->type_name || type->binary))
        wrong_usage(options, "--explain writes a table, and cannot go with the type %s",
                    type->name);
}

bool options_parse(struct options *options, enum command command, char **words, size_t count)
{
    struct parser parser = {options, words, count, 0};
    bool only_operands = false;

    *options = (struct options){.command = command};
    while (parser.next < count && options->error[0] == '\0') {
        char *word = words[parser.next++];

        if (only_operands || word[0] != '-' || word[1] == '\0')
            words[options->operand_count++] = word;
        else if (strcmp(word, "--") == 0)
            only_operands = true;
        else if (word[1] == '-')
            read_long(&parser, word + 2);
        else
            read_letters(&parser, word + 1);
        if (options->help || options->version)
            return true;
    }
    choose_type(options);
    check_together(options);
    choose_target(options);
    return options->error[0] == '\0';
}

void options_describe(enum command command, struct stream *out)
{
    enum {
        WIDTH = 18
    };

    for (const struct option *option = table; option < table + COUNT_OF(table); option++) {
        const char letter[] = {'-', option->letter, ',', '\0'};

        if (!option->name)
            put_format(out, "\n%s:\n", option->help);
        else if (option->commands & command)
            put_format(out, "  %3s --%s%-*s %s\n", option->letter ? letter : "", option->name,
                       WIDTH - (int)strlen(option->name), option->value, option->help);
    }
    put_string(out, "\nTypes:\n");
    for (const struct output_type *type = output_types; type->name; type++)
        put_format(out, "  %-10s%s%s\n", type->name, type->summary,
                   type == default_type(command) ? " (default)" : "");
    put_string(out, "\nDevices:\n");
    for (const struct device *device = devices; device->name; device++)
        put_format(out, "  %-15s%s\n", device->name, device->summary);
}
