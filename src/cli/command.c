/* A command from start to end: usage, operands and exit status. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "archive.h"
#include "output_file.h"
#include "output_folder.h"

enum {
    EXIT_USAGE = 2
};

static int refuse_usage(const struct program *program, struct stream *errors, const char *message)
{
    put_safe_line(errors, "%s: error: %s", program->name, message);
    put_safe_line(errors, "Try '%s --help'.", program->name);
    return EXIT_USAGE;
}

static int answer(const struct program *program, const struct options *options,
                  struct diagnostics *diagnostics)
{
    struct output output;
    struct stream *out = &output.stream;

    output_open(&output, NULL, diagnostics);
    if (options->help) {
        put_string(out, program->usage);
        options_describe(program->command, out);
        put_format(out,
                   "\nExit status: 0 if all was converted, 1 if some input or I/O failed, 2 for\n"
                   "wrong usage. See %s(1) and noktone(7) for more.\n",
                   program->name);
    } else {
        put_format(out, "%s (%s) %s\n", program->name, PACKAGE_NAME, PACKAGE_VERSION);
    }
    output_close(&output, diagnostics);
    return diagnostics->failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

static ptrdiff_t read_file(void *context, void *bytes, size_t most)
{
    const struct input_file *file = context;
    ptrdiff_t count = 0;

    do
        count = system_read(file->descriptor, bytes, most);
    while (count < 0 && errno == EINTR);
    if (count < 0)
        diagnose_file(file->diagnostics, file->name, "cannot read", errno);
    return count;
}

static const struct program *current;
static struct run run;
static struct input input;

static void convert_file(const char *path)
{
    const bool standard = strcmp(path, "-") == 0;
    struct input_file file = {standard ? "<stdin>" : system_slashed(path),
                              standard ? STDIN_FILENO : system_open(path, O_RDONLY, 0),
                              &run.diagnostics};

    if (file.descriptor < 0) {
        diagnose_file(&run.diagnostics, path, "cannot open", errno);
        return;
    }
    input_open(&input, file.name, read_file, &file);
    convert_file_or_archive(current, &run, &input);
    if (!standard)
        close(file.descriptor);
}

static void convert_operand(const char *operand)
{
    if (system_expand(operand, convert_file))
        return;
    if (strcmp(operand, "-") == 0 || system_names_file(operand) ||
        !current->is_text(text_of(operand))) {
        convert_file(operand);
    } else {
        input_open_operand(&input, text_of(operand));
        current->convert(&run, &input);
    }
}

static void convert_operands(const struct program *program, char **operands)
{
    current = program;
    if (program->start)
        program->start(&run);
    if (run.options->operand_count == 0)
        convert_file("-");
    for (size_t i = 0; i < run.options->operand_count && !run.out->failed; i++)
        convert_operand(operands[i]);
    if (program->finish)
        program->finish(&run);
    run_finish(&run);
}

int run_program(const struct program *program, int argc, char **argv)
{
    static struct options options;
    static struct output output;
    static struct output_folder folder;
    struct stream *errors = standard_error();

    argv = system_start(argv, &argc);
    if (!options_parse(&options, program->command, argv + 1, argc > 0 ? (size_t)argc - 1 : 0))
        return refuse_usage(program, errors, options.error);
    diagnostics_start(&run.diagnostics, errors, NULL);
    if (options.help || options.version)
        return answer(program, &options, &run.diagnostics);

    run_start(&run, &options, &output.stream, errors);
    if (!output_open(&output, options.output_path, &run.diagnostics))
        return EXIT_FAILURE;
    if (options.output_dir)
        run.folder = output_folder(&folder, options.output_dir, &run.diagnostics);
    else if (options.type->binary && output.stream.eager)
        return refuse_usage(program, errors,
                            "this type is binary, and not for a terminal; use -o FILE or a pipe");

    convert_operands(program, argv + 1);
    output_close(&output, &run.diagnostics);
    return run.diagnostics.failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
