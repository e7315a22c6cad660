/* How the corpus plays on each device, with and without --for. Fails on an unwarned change. */
#include <stdio.h>
#include <stdlib.h>

#include "../trial.h"
#include "convert/verbose.h"
#include "corpus.h"
#include "options/devices.h"
#include "text/encoding.h"

static size_t report(const struct device *device, const char *other, const struct tune *tunes,
                     size_t count)
{
    char option[32];
    size_t without = 0;
    size_t right = 0;
    size_t warned = 0;

    snprintf(option, sizeof option, "--for=%s", device->name);
    for (const struct tune *tune = tunes; tune < tunes + count; tune++) {
        const struct trial trial = try_on(device->name, &tune->song, option, other);

        without += try_on(device->name, &tune->song, "-thex", other).right;
        right += trial.ran && trial.right;
        warned += trial.ran && !trial.right && trial.warned;
    }
    printf("%-13s %-9s %7zu %10zu %8zu %8zu\n", device->name, other ? other : "", without, right,
           warned, count - right - warned);
    return count - right - warned;
}

enum {
    LINE_SIZE = 1 << 17
};

/* The text as it came in, which the library reads without any rounding. It takes only UTF-8. */
static bool score_of(const char *line, struct score *score)
{
    static struct nok_tune_note notes[NOK_MAX_NOTES];
    static struct nok_tune tune = {.notes = notes, .capacity = NOK_MAX_NOTES};
    static char converted[3 * LINE_SIZE];
    const struct text text =
        is_utf8(text_of(line)) ? text_of(line) : windows_1252_to_utf8(text_of(line), converted);
    const struct nok_source source = {text.start, .size = text_size(text)};

    if (nok_tune_read(NOK_NOTATION_RTTTL, &source, &tune, NULL, NULL, NULL) != NOK_OK)
        return false;
    memcpy(score->name, tune.title, sizeof tune.title);
    score->seconds = 0;
    score->count = 0;
    for (size_t i = 0; i < played_notes(&tune); i++)
        add_to_score(score, played_note(&tune, i)->key, length_of(played_note(&tune, i)));
    return true;
}

/* A tune that the device plays untouched and that --for changes counts as wrong. */
static size_t report_text(const char *device, FILE *lines)
{
    static char line[LINE_SIZE];
    static struct score original;
    static struct score played;
    size_t counts[4] = {0};

    for (fseek(lines, 0, SEEK_SET); fgets(line, sizeof line, lines);) {
        if (!score_of(line, &original))
            continue;

        const bool untouched = play_text(device, line, &played) && are_alike(&original, &played);
        const struct trial trial = try_text(device, line, &original, &played);
        const bool is_explained = trial.warned && !untouched && (trial.ran || !trial.output[0]);
        counts[0] += untouched;
        counts[trial.right ? 1 : is_explained ? 2 : 3]++;
        if (!trial.right && !is_explained)
            fprintf(stderr, "wrong on %s: %s", device, line);
    }
    printf("%-23s %7zu %10zu %8zu %8zu\n", device, counts[0], counts[1], counts[2], counts[3]);
    return counts[3];
}

static size_t messages(const struct nok_song *song, enum nok_compaction compaction)
{
    size_t size = 0;

    nok_encode(song, NULL, 0, &size, &(struct nok_encode_options){.compaction = compaction}, NULL);
    return count_messages(size, NOK_CARRIER_BINARY);
}

/* The argument is a file with the same tunes as text, a line each. */
int main(int argc, char **argv)
{
    FILE *lines = argc == 2 ? fopen(argv[1], "r") : NULL;
    size_t count = 0;
    size_t wrong = 0;
    size_t saving = 0;
    size_t losing = 0;
    const struct tune *tunes = read_corpus(&count);

    if (!lines)
        return EXIT_FAILURE;
    printf("%-23s without      right   warned    wrong\n", "device");
    for (const struct device *device = devices; device->name; device++) {
        wrong += takes_payloads(device) ? report(device, NULL, tunes, count)
                                        : report_text(device->name, lines);
        if (strcmp(device->name, "flipper") == 0)
            wrong += report_text("fmf", lines);
        if (takes_payloads(device) && loops_for(device) != NOK_COMPACT_NONE)
            wrong += report(device, "--compact", tunes, count);
    }
    for (const struct tune *tune = tunes; tune < tunes + count; tune++) {
        const size_t looped = messages(&tune->song, NOK_COMPACT_LOOPS);

        saving += looped < messages(&tune->song, NOK_COMPACT_NONE);
        losing += looped < messages(&tune->song, NOK_COMPACT_LONG_LOOPS);
    }
    printf("--compact saves an SMS for %zu tunes; for nokia, %zu of them lose it\n", saving,
           losing);
    fclose(lines);
    return wrong == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
