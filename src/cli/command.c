/* A command from start to end: usage, operands and exit status. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "archive.h"
#include "input_folder.h"
#include "options/devices.h"
#include "output_file.h"
#include "output_folder.h"
#include "play.h"
#include "progress.h"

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
    output_close(&output, false, diagnostics);
    return diagnostics->failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

static ptrdiff_t read_file(void *context, void *bytes, size_t most)
{
    const struct input_file *file = context;
    ptrdiff_t count = 0;

    show_progress();
    do
        count = system_read(file->descriptor, bytes, most);
    while (count < 0 && errno == EINTR);
    if (count < 0)
        refuse_file(file->run, file->name, "cannot read", errno);
    return count;
}

static const struct program *current;
static struct run run;
static struct input input;
static size_t passed_over; /* files in folders that have no tune */

/* Returns whether anything was found or said. */
static bool open_and_convert(const char *path, bool is_optional)
{
    const bool standard = strcmp(path, "-") == 0;
    struct input_file file = {standard ? "<stdin>" : system_slashed(path),
                              standard ? STDIN_FILENO : system_open(path, O_RDONLY, 0), &run};

    if (file.descriptor < 0) {
        refuse_file(&run, path, "cannot open", errno);
        return true;
    }
    input_open(&input, file.name, read_file, &file);

    const bool found = convert_file_or_archive(current, &run, &input, is_optional) || input.failed;
    if (!standard)
        close(file.descriptor);
    passed_over += !found;
    return found;
}

static bool search_file(const char *path)
{
    return open_and_convert(path, true);
}

static void convert_file(const char *path)
{
    if (strcmp(path, "-") == 0 || system_kind(path) != FOLDER)
        open_and_convert(path, false);
    else if (!walk_folder(&run, system_slashed(path), search_file))
        current->report_none(&run, path);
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

static void end_notes(const struct program *program, const struct options *options)
{
    const char *where = options->device ? where_to_put(options->device, options->type) : NULL;
    char note[MESSAGE_SIZE];
    const int size =
        snprintf(note, sizeof note, "%zu tunes converted, %zu of them changed, and %zu refused",
                 run.converted, run.changed, run.refused);

    if (passed_over > 0)
        snprintf(note + size, sizeof note - (size_t)size, "; %zu file%s had no tune", passed_over,
                 passed_over == 1 ? "" : "s");
    if (where && run.converted > 0 && !run.diagnostics.failed)
        diagnose_note(&run.diagnostics, program->name, where);
    if (run.converted + run.refused > 1 && run.singles < 2)
        diagnose_note(&run.diagnostics, program->name, note);
}

static void start_notes(const struct program *program, const struct options *options)
{
    const bool is_watched = system_is_terminal(STDERR_FILENO);

    run.diagnostics.shows_notes = (is_watched || options->verbose) && !options->quiet;
    if (!options->type_name && options->output_path &&
        text_equals(ending_of(options->output_path), "csv"))
        diagnose_note(
            &run.diagnostics, options->output_path,
            "the ending .csv chooses no type; add -t csv for a table of frequencies and times");
    /* The line would get in the way of someone who types the input. */
    if (is_watched && !options->quiet &&
        (options->operand_count > 0 || !system_is_terminal(STDIN_FILENO))) {
        start_progress(program, &run);
        run.tick = show_progress;
    }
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
    if (options.stray_value && !system_names_file(options.stray_value)) {
        snprintf(options.error, sizeof options.error,
                 "there is no file '%s'; for a value, write --%s=%s", options.stray_value,
                 options.stray_option, options.stray_value);
        return refuse_usage(program, errors, options.error);
    }

    run_start(&run, &options, &output.stream, errors);
    note_own_output(&options);
    if (!output_open(&output, options.output_path, &run.diagnostics))
        return EXIT_FAILURE;
    if (options.output_dir)
        run.folder = output_folder(&folder, options.output_dir, &run.diagnostics);
    else if (options.play)
        run.folder = player_folder(&run);
    else if (options.type->binary && output.stream.eager)
        return refuse_usage(program, errors,
                            "this type is binary, and not for a terminal; use -o FILE or a pipe");

    start_notes(program, &options);
    convert_operands(program, argv + 1);
    hide_progress();
    output_close(&output, options.keep_going, &run.diagnostics);
    end_notes(program, &options);
    return run.diagnostics.failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
