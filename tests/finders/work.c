/*
 * The lexer and the finders take linear time. This program has a build of them in which the
 * compiler counts each step, and each byte that memchr() looks at counts too; nothing is timed.
 * An input is a short run of marks, repeated between an opening and an ending.
 */
#include <stdio.h>

#include "finders.h"

enum {
    SHORT_INPUT = 6000, /* bytes */
    GROWTH = 4,
    MOST_GROWTH = 6,  /* of the work; a search of all the text for each mark would give 16 */
    MOST_WORK = 9000, /* for each byte of the input */
    RANDOM_SHAPES = 150,
};

#define TUNE "T:d=4,o=5,b=125:c,"

static size_t work;

/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the compiler's name */
void __sanitizer_cov_trace_pc(void)
{
    work++;
}

void *counting_memchr(const void *bytes, int byte, size_t size)
{
    char *found = memchr(bytes, byte, size);

    work += found ? (size_t)(found - (const char *)bytes) : size;
    return found;
}

struct shape {
    const char *name, *opening, *run, *ending;
};

static size_t work_for(const struct shape *shape, const char *words, size_t size)
{
    static struct page page;

    page.size = 0;
    page_add(&page, "%s", shape->opening);
    while (page.size < size)
        page_add(&page, "%s", shape->run);
    page_add(&page, "%s", shape->ending);
    work = 0;
    run_command(words, shape->name, page.text, page.size);
    return work;
}

static void assert_linear(const struct shape *shape)
{
    static const char *const commands[] = {"rtttl2nok", "nok2rtttl", "rtttl2nok --comments"};

    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const size_t less = work_for(shape, commands[i], SHORT_INPUT);
        const size_t more = work_for(shape, commands[i], (size_t)GROWTH * SHORT_INPUT);

        ck_assert_uint_gt(less, SHORT_INPUT / 2);
        ck_assert_msg(more < MOST_GROWTH * less && more < (size_t)MOST_WORK * GROWTH * SHORT_INPUT,
                      "%s %s on [%s] [%s]... [%s]: %zu, then %zu for each byte", commands[i],
                      shape->name, shape->opening, shape->run, shape->ending, less / SHORT_INPUT,
                      more / GROWTH / SHORT_INPUT);
    }
}

/* Each of these was quadratic once. */
static const struct shape shapes[] = {
    {"in", "", "  #define A \"b\"\n", ""}, {"in.h", "", "  #define A \"b\"\n", ""},
    {"in", "", "/*c*/k:\"a\",", ""},       {"in.js", "", "/*c*/k:\"a\",", ""},
    {"in", "", "x</a>; /*\n", "*/"},       {"in", "", " \"\"\"\"'a'\\x02", ""},
    {"in", "id,tune\n", "\"\",", ""},      {"in", "x = \"" TUNE "\"\n", "// \"a\" \"b\"\n", ""},
};

START_TEST(a_known_shape_takes_linear_work)
{
    assert_linear(&shapes[_i]);
}
END_TEST

static const char *pick(const char *const *choices, size_t count)
{
    return choices[random_below(count)];
}

START_TEST(a_random_shape_takes_linear_work)
{
    static const char *const names[] = {"in",    "in",     "in",     "in",          "in",
                                        "a.c",   "a.py",   "a.js",   "a.sh",        "a.pl",
                                        "a.php", "a.lua",  "a.sql",  "a.bas",       "a.yaml",
                                        "a.ini", "a.html", "a.java", "a.properties"};
    /* clang-format off */
    static const char *const marks[] = {
        "\"", "\"", "\"a\"", "'", "'a'", "`", "\"\"\"", "\\", "\\x02", "\\n", "\n", "\n", "\n", " ", " ",
        "\t", "/*", "*/", "//", "#", "# ", "-- ", ";", ",", ":", "=", "+", ".", "(", ")", "[", "]", "{",
        "}", "|", "<a>", "</a>", "<a b=", ">", "<br>", "<!--", "-->", "<script>", "</script>", "[code]",
        "&", "&amp;", "?a=", "%3D", "%02", "/", "R\"a(", "[[", "<<A", "?>", "#if 0", "#else", "#endif",
        "#define A ", "x = ", "k", "word", "8c", "4c1 ", "38* ", "125", "Tempo=", "d=4,", TUNE, TUNE,
        "T::", "BEGIN:IMELODY", "MELODY:", "024A3A", "4000", "0x02,", "2,74,58,", "//SCKL1581 ",
        "06050415810000", "Ako6", "12:00:00 "};
    /* clang-format on */
    char parts[3][128] = {"", "", ""};

    seed_random(_i);
    for (size_t part = 0; part < COUNT_OF(parts); part++)
        for (size_t size = 0, left = part == 1 ? 1 + random_below(5) : random_below(3); left > 0;
             left--)
            size += (size_t)snprintf(parts[part] + size, sizeof parts[part] - size, "%s",
                                     pick(marks, COUNT_OF(marks)));
    assert_linear(&(struct shape){pick(names, COUNT_OF(names)), parts[0], parts[1], parts[2]});
}
END_TEST

/* SHAPES=10000 in the environment tries more. */
static void add_work_tests(TCase *tests)
{
    const char *count = getenv("SHAPES");

    ADD_TABLE(tests, a_known_shape_takes_linear_work, shapes);
    tcase_add_loop_test(tests, a_random_shape_takes_linear_work, 0,
                        count ? (int)strtol(count, NULL, 10) : RANDOM_SHAPES);
}

int main(void)
{
    return run_groups("work", &(struct group){"work", add_work_tests}, 1);
}
