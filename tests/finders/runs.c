#include <stdarg.h>
#include <stdio.h>

#include "convert/convert.h"
#include "finders.h"

struct pipe {
    struct text unread;
    size_t most;
};

static ptrdiff_t read_pipe(void *context, void *bytes, size_t most)
{
    struct pipe *pipe = context;
    const size_t size = text_size(text_first(pipe->unread, most < pipe->most ? most : pipe->most));

    memcpy(bytes, pipe->unread.start, size);
    pipe->unread.start += size;
    return (ptrdiff_t)size;
}

static struct outcome run_words(const char *line, const char *name, struct pipe pipe)
{
    static char buffers[2][ROOM];
    static char copy[MESSAGE_SIZE];
    static struct options options;
    static struct run run;
    static struct input input;
    struct stream out = {.buffer = buffers[0], .capacity = ROOM - 1};
    struct stream errors = {.buffer = buffers[1], .capacity = ROOM - 1};
    const enum command command = *line == 'r' ? RTTTL2NOK : NOK2RTTTL;
    char *words[16];
    size_t count = 0;

    snprintf(copy, sizeof copy, "-trtttl%s", line + strlen("rtttl2nok"));
    for (char *word = strtok(copy, " "); word; word = strtok(NULL, " "))
        words[count++] = word;
    if (!options_parse(&options, command, words, count))
        ck_abort_msg("%s", options.error);
    run_start(&run, &options, &out, &errors);
    input_open(&input, name, read_pipe, &pipe);
    convert_sole_input(&run, command, &input);

    const bool succeeded = run_finish(&run);
    out.buffer[out.size] = errors.buffer[errors.size] = '\0';
    return (struct outcome){out.buffer, errors.buffer, succeeded};
}

struct outcome run_command(const char *line, const char *name, const void *bytes, size_t size)
{
    return run_words(line, name, (struct pipe){{bytes, (const char *)bytes + size}, SIZE_MAX});
}

struct outcome run_in_reads(enum command command, const void *bytes, size_t size, size_t most)
{
    return run_words(command == RTTTL2NOK ? "rtttl2nok" : "nok2rtttl", "in",
                     (struct pipe){{bytes, (const char *)bytes + size}, most});
}

struct outcome run_rtttl2nok(const char *input)
{
    return run_in_reads(RTTTL2NOK, input, strlen(input), SIZE_MAX);
}

struct outcome run_nok2rtttl(const void *input, size_t size)
{
    return run_in_reads(NOK2RTTTL, input, size, SIZE_MAX);
}

void assert_sample(const struct sample *sample, enum command command)
{
    assert_named_sample(sample, command == RTTTL2NOK ? "rtttl2nok" : "nok2rtttl", "in");
}

void assert_named_sample(const struct sample *sample, const char *line, const char *name)
{
    const struct outcome outcome = run_command(line, name, sample->input, strlen(sample->input));

    ck_assert_msg(
        strcmp(outcome.out, sample->tunes) == 0 &&
            (sample->said ? strstr(outcome.errors, sample->said) != NULL : *outcome.errors == '\0'),
        "%s gave %s%s", sample->input, outcome.out, outcome.errors);
    ck_assert_int_eq(outcome.succeeded, *sample->tunes != '\0');
}

void assert_same_lines(const char *got, const char *expected)
{
    size_t line = 0;
    size_t at = 0;

    for (; got[at] && got[at] == expected[at]; at++)
        line = got[at] == '\n' ? at + 1 : line;
    ck_assert_msg(got[at] == expected[at], "got %.80s; expected %.80s", got + line,
                  expected + line);
}

void page_add(struct page *page, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    page->size += (size_t)vsnprintf(page->text + page->size, ROOM - page->size, format, arguments);
    va_end(arguments);
}
