#include "corpus.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    MOST_TUNES = 20000
};

static void fail(const char *message)
{
    fprintf(stderr, "bench: %s\n", message);
    exit(EXIT_FAILURE);
}

void *allocate(size_t count, size_t size)
{
    void *memory = calloc(count + 1, size);

    if (!memory)
        fail("out of memory");
    return memory;
}

double now(void)
{
    struct timespec time;

    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

struct tune *read_corpus(size_t *count)
{
    static char line[2 * PAYLOAD_ROOM];
    static struct nok_note notes[NOK_MAX_NOTES];
    static struct tune tunes[MOST_TUNES];

    for (*count = 0; *count < MOST_TUNES && fgets(line, sizeof line, stdin); ++*count) {
        struct tune *tune = &tunes[*count];

        tune->size = strlen(line) / 2;
        tune->payload = allocate(tune->size, 1);
        for (size_t i = 0; i < tune->size; i++)
            tune->payload[i] =
                (uint8_t)strtoul((char[]){line[2 * i], line[2 * i + 1], 0}, NULL, 16);
    }
    /* In a pass of their own, so that songs lie together in memory, as payloads do. */
    for (struct tune *tune = tunes; tune < tunes + *count; tune++) {
        tune->song = (struct nok_song){.notes = notes, .capacity = NOK_MAX_NOTES};
        if (nok_decode(tune->payload, tune->size, &tune->song, NULL, NULL) != NOK_OK)
            fail("a line is no payload");
        tune->song.capacity = tune->song.count;
        tune->song.notes = memcpy(allocate(tune->song.count, sizeof *notes), notes,
                                  tune->song.count * sizeof *notes);
    }
    if (*count == 0)
        fail("no tunes on standard input");
    return tunes;
}
