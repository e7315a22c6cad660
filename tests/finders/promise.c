/* Whatever a file is, its music comes out right or with a diagnostic, however its bytes arrive. */
#include <stdio.h>

#include "finders.h"
#include "text/input.h"

enum {
    MOST_VALUES = 3,
    FILES = 2000,
};

static const char *const names[] = {
    "Wren",      "Lark Song", "Livin`It", "Dad's",      "\"Jaws\" 2", "R&B",     "No. 5",
    "#1 Hit",    "A/B",       "Why?",     "(Intro)",    "a+b",        "50%",     "Caf\u00E9",
    "Hark,The",  "x;y",       "[Remix]",  "<3 you",     "Mr_Big",     "007",     "it's 5",
    "Go-Go!",    "*NSYNC",    "AC\\DC",   "E=mc2",      "Ke$ha",      "me@home", "{curly}",
    "Star Wars", "abc",       "Bach 147", "rock'n'roll"};

static struct page page, truth;

static void make_file(enum command command)
{
    static struct page values[MOST_VALUES];
    const char *texts[MOST_VALUES];
    const size_t count = 1 + random_below(MOST_VALUES);

    page.size = truth.size = 0;
    for (size_t i = 0; i < count; i++) {
        struct nok_song song = random_song(30, 8);
        size_t size = 0;

        snprintf(song.title, sizeof song.title, "%s", names[random_below(COUNT_OF(names))]);
        page_add(&truth, "%s\n", text_of_song(&song));
        values[i].size = 0;
        if (command == RTTTL2NOK)
            page_add(&values[i], "%s", text_of_song(&song));
        else
            for (const uint8_t *byte = payload_of(&song, NULL, &size); size-- > 0; byte++)
                page_add(&values[i], count == 2 ? "%02x" : "%02X", *byte);
        texts[i] = values[i].text;
    }
    save_somehow(&page, texts, count);
}

START_TEST(no_file_differs_from_the_truth_in_silence)
{
    const enum command command = _i % 2 ? NOK2RTTTL : RTTTL2NOK;
    size_t right = 0;
    size_t quiet = 0;

    seed_random(_i);
    for (size_t file = 0; file < FILES; file++) {
        make_file(command);

        const struct outcome outcome = run_in_reads(command, page.text, page.size, SIZE_MAX);
        const bool same = strcmp(outcome.out, truth.text) == 0;
        ck_assert_msg(same || *outcome.errors, "%.1500s gave %.900s", page.text, outcome.out);
        right += same && outcome.succeeded;
        quiet += !*outcome.errors;
    }
    printf("# of %d files, %zu are right and %zu get no diagnostic\n", FILES, right, quiet);
    ck_assert_uint_ge(right * 100, (size_t)FILES * 97);
    ck_assert_uint_ge(quiet * 100, (size_t)FILES * 95); /* a table without headings gets warnings */
}
END_TEST

static size_t count_lines(const char *text)
{
    size_t count = 0;

    for (; *text; text++)
        count += *text == '\n';
    return count;
}

/* A tune may have lengths and octaves that no song has, and as little header as one control. */
START_TEST(no_exact_tune_is_lost_in_silence)
{
    static const char *const headers[] = {"d=4,o=5,b=149", "b=100", "d=10,o=3", "o=8,b=2000", ""};
    static const char *const durations[] = {"10", "7", "128", "1000", "20", "5", "8"};
    static struct page values[MOST_VALUES], lines;
    size_t right = 0;

    seed_random(_i);
    for (size_t file = 0; file < FILES; file++) {
        const char *texts[MOST_VALUES];
        const size_t count = 1 + random_below(MOST_VALUES);

        page.size = truth.size = lines.size = 0;
        for (size_t i = 0; i < count; i++) {
            values[i].size = 0;
            page_add(&values[i], "%s:%s", names[random_below(COUNT_OF(names))],
                     headers[random_below(COUNT_OF(headers))]);
            for (size_t note = 0, notes = 2 + random_below(8); note < notes; note++)
                page_add(&values[i], "%s%s%c%zu", note > 0 ? "," : ":",
                         durations[random_below(COUNT_OF(durations))], "cdefgab"[random_below(7)],
                         (size_t)random_below(10));
            page_add(&lines, "%s\n", texts[i] = values[i].text);
        }
        page_add(&truth, "%s", run_command("rtttl2nok --exact", "in", lines.text, lines.size).out);
        ck_assert_uint_eq(count_lines(truth.text), count);
        save_somehow(&page, texts, count);

        const struct outcome outcome = run_command("rtttl2nok --exact", "in", page.text, page.size);
        const bool same = strcmp(outcome.out, truth.text) == 0;
        ck_assert_msg(same || *outcome.errors, "%.1500s gave %.900s", page.text, outcome.out);
        right += same;
    }
    ck_assert_uint_ge(right * 100, (size_t)FILES * 95);
}
END_TEST

/* Without the places, which padding moves. */
static void put_result(struct page *result, struct outcome outcome)
{
    result->size = 0;
    page_add(result, "%d %s", outcome.succeeded, outcome.out);
    for (const char *at = outcome.errors; (at = strstr(at, "in:")); at++)
        page_add(result, "%.*s", (int)strcspn(strchr(at, ' '), "\n"), strchr(at, ' '));
}

/* The padding puts the file across the end of a read, or of a slice, or of the window's move. */
START_TEST(neither_padding_nor_the_size_of_reads_changes_anything)
{
    static const size_t edges[] = {512, INPUT_CHUNK, INPUT_SLICE};
    static struct page padded, first, again;
    const enum command command = _i % 2 ? NOK2RTTTL : RTTTL2NOK;

    seed_random(_i);
    for (size_t file = 0; file < 40; file++) {
        const size_t edge = edges[random_below(COUNT_OF(edges))];
        const size_t width = random_below(2) ? 1 + random_below(100) : SIZE_MAX;

        make_file(command);
        put_result(&first, run_in_reads(command, page.text, page.size, SIZE_MAX));
        put_result(&again, run_in_reads(command, page.text, page.size, 1 + random_below(9)));
        ck_assert_msg(strcmp(first.text, again.text) == 0, "reads change %.1500s", page.text);

        padded.size = edge - random_below(page.size < edge ? page.size : edge);
        for (size_t at = 0; at < padded.size; at++)
            padded.text[at] = at % width == 0 || at + 1 == padded.size ? '\n' : ' ';
        page_add(&padded, "%s", page.text);
        put_result(&again, run_in_reads(command, padded.text, padded.size, 1 + random_below(edge)));
        ck_assert_msg(strcmp(first.text, again.text) == 0, "padding changes %.1500s", page.text);
    }
}
END_TEST

void add_promise_tests(TCase *tests)
{
    tcase_add_loop_test(tests, no_file_differs_from_the_truth_in_silence, 0, 4);
    tcase_add_loop_test(tests, no_exact_tune_is_lost_in_silence, 0, 2);
    tcase_add_loop_test(tests, neither_padding_nor_the_size_of_reads_changes_anything, 0, 6);
}
