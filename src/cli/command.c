#include "cli.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

void usage_error(const struct command *command, const char *format, ...)
{
    char message[MESSAGE_SIZE];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    print_safely(stderr, "%s: error: %s", command->program->name, message);
    print_safely(stderr, "Try '%s --help'.", command->program->name);
    exit(EXIT_USAGE);
}

long option_number(const struct command *command, const char *name, long lowest, long highest)
{
    char *end = NULL;

    errno = 0;
    const long number = strtol(optarg, &end, 10);
    if (errno != 0 || end == optarg || *end != '\0' || number < lowest || number > highest)
        usage_error(command, "--%s takes a number from %ld to %ld, not '%.40s'", name, lowest,
                    highest, optarg);
    return number;
}

static void print_help(const struct program *program)
{
    printf("%s\n"
           "  -t, --type=TYPE         what to write; see below\n"
           "  -o, --output=FILE       write to FILE, whose ending may choose the type\n"
           "  -q, --quiet             print no warnings\n"
           "      --strict            treat a warning as an error\n"
           "  -v, --verbose           describe each tune on standard error\n"
           "%s"
           "      --help              print this help\n"
           "      --version           print the version\n"
           "\nTypes:\n",
           program->usage, program->own_options);
    for (const struct output_type *type = program->types; type->name; type++)
        printf("  %-8s%s\n", type->name, type->summary);
    printf("\nExit status: 0 if all was converted, 1 if some input or I/O failed, 2 for\n"
           "wrong usage. See %s(1) for more.\n",
           program->name);
}

static noreturn void answer_and_exit(struct command *command, int option)
{
    output_open(&command->sink.output, NULL, &command->diagnostics);
    if (option == OPTION_HELP)
        print_help(command->program);
    else
        printf("%s (%s) %s\n", command->program->name, PACKAGE_NAME, PACKAGE_VERSION);
    exit(command_finish(command));
}

static noreturn void reject_option(const struct command *command, int option, const char *word)
{
    if (option == ':')
        usage_error(command, "the option '%.40s' needs a value", word);
    for (const struct option *known = command->program->options; known->name; known++)
        if (known->val == optopt)
            usage_error(command, "--%s takes no value", known->name);
    if (optopt != 0)
        usage_error(command, "unknown option '-%c'", optopt);
    usage_error(command, "unknown or ambiguous option '%.40s'", word);
}

int command_next_option(struct command *command, int argc, char **argv)
{
    command->diagnostics.stream = stderr;
    command->input.diagnostics = &command->diagnostics;
    for (;;) {
        /* The leading colon silences getopt, which would echo control characters. */
        const int option = getopt_long(argc, argv, ":t:o:qv", command->program->options, NULL);

        switch (option) {
        case 't':
            command->type_name = optarg;
            break;
        case 'o':
            command->output_path = optarg;
            break;
        case 'q':
            command->diagnostics.quiet = true;
            break;
        case 'v':
            command->sink.verbose = true;
            break;
        case OPTION_STRICT:
            command->diagnostics.strict = true;
            break;
        case OPTION_HELP:
        case OPTION_VERSION:
            answer_and_exit(command, option);
        case ':':
        case '?':
            reject_option(command, option, argv[optind - 1]);
        default:
            return option;
        }
    }
}

static const char *type_by_ending(const char *path)
{
    static const struct {
        const char *ending, *type;
    } endings[] = {
        {".ott", "ott"}, {".wav", "wav"}, {".mid", "midi"}, {".midi", "midi"}, {".json", "json"}};
    const char *ending = path ? strrchr(path, '.') : NULL;

    for (size_t i = 0; ending && i < COUNT_OF(endings); i++)
        if (strcasecmp(ending, endings[i].ending) == 0)
            return endings[i].type;
    return NULL;
}

void command_choose_type(struct command *command)
{
    const char *name =
        command->type_name ? command->type_name : type_by_ending(command->output_path);
    char known[MESSAGE_SIZE] = "";
    size_t size = 0;

    for (const struct output_type *type = command->program->types; type->name; type++) {
        if (!name || strcasecmp(name, type->name) == 0) {
            command->sink.type = type;
            return;
        }
        size += (size_t)snprintf(known + size, sizeof known - size, ", %s", type->name);
    }
    usage_error(command, "cannot write the type '%.40s'%s; -t takes %s", name,
                command->type_name ? "" : " that the output file's ending asks for", known + 2);
}

void command_start(struct command *command)
{
    const struct output_type *type = command->sink.type;

    if (command->output_path && command->output_path[0] == '\0')
        usage_error(command, "--output needs a file name");
    command->diagnostics.keep_warnings = type->write_failure != NULL;
    if (!output_open(&command->sink.output, command->output_path, &command->diagnostics))
        exit(EXIT_FAILURE);
    if (type->binary && isatty(fileno(command->sink.output.file)))
        usage_error(command, "the type %s is binary, and not for a terminal; use -o FILE or a pipe",
                    type->name);
}

bool names_file(const char *operand)
{
    struct stat status;

    return strcmp(operand, "-") == 0 || lstat(operand, &status) == 0;
}

int command_finish(struct command *command)
{
    sink_close(&command->sink, &command->diagnostics);
    return command->diagnostics.failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
