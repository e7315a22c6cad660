#include <stdarg.h>
#include <stdio.h>

#include "convert/convert.h"
#include "finders.h"

static struct outcome run_command(enum command command, struct text bytes)
{
    static char buffers[2][ROOM];
    static char type[] = "-trtttl";
    static struct options options;
    static struct run run;
    static struct input input;
    struct stream out = {.buffer = buffers[0], .capacity = ROOM - 1};
    struct stream errors = {.buffer = buffers[1], .capacity = ROOM - 1};

    options_parse(&options, command, (char *[]){type}, 1);
    run_start(&run, &options, &out, &errors);
    input_open_memory(&input, "in", bytes);
    convert_sole_input(&run, command, &input);

    const bool succeeded = run_finish(&run);
    out.buffer[out.size] = errors.buffer[errors.size] = '\0';
    return (struct outcome){out.buffer, errors.buffer, succeeded};
}

struct outcome run_rtttl2nok(const char *input)
{
    return run_command(RTTTL2NOK, text_of(input));
}

struct outcome run_nok2rtttl(const void *input, size_t size)
{
    return run_command(NOK2RTTTL, (struct text){input, (const char *)input + size});
}

void assert_outcome(const char *input, struct outcome outcome, const char *tunes, const char *said)
{
    ck_assert_msg(strcmp(outcome.out, tunes) == 0 &&
                      (said ? strstr(outcome.errors, said) != NULL : *outcome.errors == '\0'),
                  "%s gave %s%s", input, outcome.out, outcome.errors);
    ck_assert_int_eq(outcome.succeeded, *tunes != '\0');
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

int main(void)
{
    static const struct group groups[] = {
        {"tunes", add_tune_tests}, {"captures", add_capture_tests}, {"transit", add_transit_tests}};

    return run_groups("finders", groups, COUNT_OF(groups));
}
