/* What compaction saves on a corpus, and what it costs as tunes grow. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../player.h"
#include "base/compiler.h"
#include "corpus.h"

static const char *const modes[] = {"default", "loops", "phrases"};
static uint8_t payload[PAYLOAD_ROOM];

/* Returns the size, and adds the time taken. Exits unless every player plays the song. */
static size_t encode(const struct nok_song *song, size_t mode, double *seconds)
{
    const struct nok_encode_options options = {.compaction = (uint8_t)mode};
    const double start = now();
    size_t size = 0;
    const enum nok_status status = nok_encode(song, payload, sizeof payload, &size, &options, NULL);

    *seconds += now() - start;
    if (status != NOK_OK || !plays_as(payload, size, song) ||
        (mode > 0 && !plays_from_scale_0_as(payload, size, song))) {
        fprintf(stderr, "bench: '%s' plays other notes in the mode %s\n", song->title, modes[mode]);
        exit(EXIT_FAILURE);
    }
    return size;
}

static void run_corpus(void)
{
    size_t count = 0;
    const struct tune *tunes = read_corpus(&count);
    size_t default_bytes = 0;

    printf("\nCompaction of %zu tunes, each checked on every kind of player\n", count);
    printf("%-8s %13s %9s %9s %12s\n", "mode", "over one SMS", "bytes", "share", "a tune");
    for (size_t mode = 0; mode < COUNT_OF(modes); mode++) {
        size_t over = 0;
        size_t bytes = 0;
        double seconds = 0;

        for (size_t i = 0; i < count; i++) {
            const size_t size = encode(&tunes[i].song, mode, &seconds);

            size_t explicit = 0;

            nok_encode(&tunes[i].song, NULL, 0, &explicit,
                       &(struct nok_encode_options){.explicit_scale = 1}, NULL);
            if (size > explicit) {
                fprintf(stderr, "bench: '%s' grows in the mode %s\n", tunes[i].song.title,
                        modes[mode]);
                exit(EXIT_FAILURE);
            }
            over += size > nok_sms_capacity(NOK_CARRIER_BINARY, 1);
            bytes += size;
        }
        default_bytes = mode == 0 ? bytes : default_bytes;
        printf("%-8s %13zu %9zu %8.2f%% %9.1f us\n", modes[mode], over, bytes,
               100.0 * (double)bytes / (double)default_bytes, seconds * 1e6 / (double)count);
    }
}

static void run_size(size_t count, unsigned pitches, size_t mode)
{
    enum {
        ROUNDS = 3
    };
    static struct nok_note notes[NOK_MAX_NOTES];
    const struct nok_song song = {.notes = notes, .capacity = NOK_MAX_NOTES, .count = count};
    uint32_t random = 1;
    double seconds = 0;
    struct rusage usage;

    for (size_t i = 0; i < count; i++) {
        random = random * 1664525 + 1013904223;

        const unsigned key = (random >> 16) % pitches;
        notes[i] = (struct nok_note){.pitch = (uint8_t)(NOK_C + key % 12),
                                     .scale = (uint8_t)(key / 12 % 4),
                                     .duration = (uint8_t)(key / 48)};
    }
    for (int round = 0; round < ROUNDS; round++)
        encode(&song, mode, &seconds);
    getrusage(RUSAGE_SELF, &usage);
    printf(" %9.3f ms %4.1f MiB", seconds * 1e3 / ROUNDS, (double)usage.ru_maxrss / 1024);
}

/* Each case is a process of its own, so that its peak memory is too. */
static bool run_apart(size_t count, unsigned pitches, size_t mode)
{
    int status = -1;

    fflush(stdout);
    const pid_t child = fork();
    if (child == 0) {
        run_size(count, pitches, mode);
        exit(EXIT_SUCCESS);
    }
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

int main(void)
{
    static const struct {
        const char *name;
        unsigned pitches;
    } kinds[] = {{"random", 12 * 4 * 6}, {"two notes", 2}, {"one note", 1}};

    printf("Time and the process's peak memory as a tune grows\n");
    printf("%-9s %6s %21s %21s %21s\n", "kind", "notes", modes[0], modes[1], modes[2]);
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++) {
        for (size_t count = 160; count <= NOK_MAX_NOTES; count *= 10) {
            printf("%-9s %6zu", kinds[kind].name, count);
            for (size_t mode = 0; mode < COUNT_OF(modes); mode++)
                if (!run_apart(count, kinds[kind].pitches, mode))
                    return EXIT_FAILURE;
            putchar('\n');
        }
    }
    run_corpus();
    return EXIT_SUCCESS;
}
