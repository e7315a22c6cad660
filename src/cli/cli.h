/* What the two commands have in common: options, usage errors, and the start and end of a run. */
#ifndef COMMAND_H
#define COMMAND_H

#include <getopt.h>
#include <stdnoreturn.h>

#include "convert/delivery.h"
#include "text/input.h"

enum {
    EXIT_USAGE = 2,
    OPTION_STRICT = 256, /* options without a letter */
    OPTION_HELP,
    OPTION_VERSION,
    FIRST_OWN_OPTION,
};

/* clang-format off */
#define COMMON_OPTIONS \
    {"type", required_argument, NULL, 't'}, \
    {"output", required_argument, NULL, 'o'}, \
    {"quiet", no_argument, NULL, 'q'}, \
    {"verbose", no_argument, NULL, 'v'}, \
    {"strict", no_argument, NULL, OPTION_STRICT}, \
    {"help", no_argument, NULL, OPTION_HELP}, \
    {"version", no_argument, NULL, OPTION_VERSION}
/* clang-format on */

struct program {
    const char *name;
    const char *usage;       /* the start of --help */
    const char *own_options; /* its lines for the program's own options */
    const struct option *options;
    const struct output_type *types; /* the first is the default; a NULL name ends them */
};

/* Large: make it static. */
struct command {
    const struct program *program;
    const char *type_name;
    const char *output_path;
    struct diagnostics diagnostics;
    struct sink sink;
    struct input input;
};

/* Handles the common options, and returns the program's own one by one, then -1. */
int command_next_option(struct command *command, int argc, char **argv);

noreturn void usage_error(const struct command *command, const char *format, ...) PRINTF_LIKE(2);

/* The current option's value, or a usage error. */
long option_number(const struct command *command, const char *name, long lowest, long highest);

/* Sets sink.type from --type, or from the ending of the output file. */
void command_choose_type(struct command *command);

/* Opens the output, or exits. */
void command_start(struct command *command);

/* Whether the operand is "-", or a file of its name exists. */
bool names_file(const char *operand);

/* Returns the exit status. */
int command_finish(struct command *command);

#endif
