/* The suites that run the commands' pipeline in memory, on tables and on seeded random inputs. */
#ifndef FINDERS_H
#define FINDERS_H

#include "../library/support.h"
#include "options/options.h"

void add_tune_tests(TCase *tests);
void add_language_tests(TCase *tests);
void add_capture_tests(TCase *tests);
void add_transit_tests(TCase *tests);
void add_promise_tests(TCase *tests);
void add_collection_tests(TCase *tests);
void add_device_tests(TCase *tests);

struct outcome {
    const char *out, *errors; /* both valid until the next run */
    bool succeeded;
};

/* These write the type rtttl. No read returns more than `most` bytes. */
struct outcome run_in_reads(enum command command, const void *bytes, size_t size, size_t most);
struct outcome run_rtttl2nok(const char *input);
struct outcome run_nok2rtttl(const void *input, size_t size);

/* The line is a command with options, and the input has that name. */
struct outcome run_command(const char *line, const char *name, const void *bytes, size_t size);

/* Without tunes the run has to fail. `said` is a part of the diagnostics, or NULL for none. */
struct sample {
    const char *input, *tunes, *said;
};

void assert_sample(const struct sample *sample, enum command command);
void assert_named_sample(const struct sample *sample, const char *line, const char *name);

/* Shows the first line that differs. */
void assert_same_lines(const char *got, const char *expected);

/* Text that grows; it has to stay within ROOM. */
struct page {
    size_t size;
    char text[ROOM];
};

void page_add(struct page *page, const char *format, ...) PRINTF_LIKE(2);

/* Adds a file of some random kind, with a record for each value. */
void save_somehow(struct page *page, const char *const *values, size_t count);

#endif
