/* The most stack that the library uses, on the files that are named on standard input. */
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include "noktone.h"

enum {
    PAINT = 0xA5,
    SIZE = 1 << 20,
};

static _Alignas(4096) unsigned char stack[SIZE];
static char input[4 << 20];
static uint8_t output[1 << 20];
static struct nok_source source = {.bytes = input};
static struct nok_note song_notes[NOK_MAX_NOTES];
static struct nok_song song = {song_notes, .capacity = NOK_MAX_NOTES};
static struct nok_tune_note tune_notes[2][NOK_MAX_NOTES];
static struct nok_tune tune = {tune_notes[0], .capacity = NOK_MAX_NOTES};
static struct nok_tune fitted = {tune_notes[1], .capacity = NOK_MAX_NOTES};
static size_t size;

static void ignore(void *context, const struct nok_report *report)
{
    (void)context, (void)report;
}

static const struct nok_listener listener = {ignore, ignore, ignore, NULL, {NULL}};

static enum nok_notation notation(void)
{
    return memcmp(input, "MThd", 4) == 0 ? NOK_NOTATION_MIDI : NOK_NOTATION_RTTTL;
}

static void *nothing(void *unused)
{
    return unused;
}

static void *song_path(void *unused)
{
    nok_rtttl_read(input, source.size, &song, NULL, &listener);
    nok_encode(&song, output, sizeof output, &size, NULL, &listener);
    nok_decode(output, size, &song, NULL, &listener);
    nok_rtttl_write(&song, (char *)output, sizeof output, &size, &listener);
    return unused;
}

static void *tune_path(void *unused)
{
    const struct nok_limits *limits = nok_limits_of(NOK_NOTATION_RTTTL);

    nok_tune_read(notation(), &source, &tune, NULL,
                  &(struct nok_edits){.excerpt_ms = 30000, .offers = 1, .tidy = 1}, &listener);
    nok_tune_fit(&tune, limits, &fitted, &listener);
    nok_tune_write(&fitted, limits, output, sizeof output, &size);
    return unused;
}

static void *the_rest(void *unused)
{
    nok_read(notation(), &source, &song, NULL, &listener);
    nok_excerpt(&song, NULL, &(struct nok_passage){0});
    for (enum nok_notation type = NOK_NOTATION_RTTTL; type <= NOK_NOTATION_MIDI; type++)
        nok_write(type, &song, output, sizeof output, &size,
                  &(struct nok_write_options){.plain = 1}, &listener);
    nok_fit(&song, 133, &(struct nok_encode_options){.compaction = NOK_COMPACT_PHRASES});
    return unused;
}

/* Runs the work on a stack that has been painted, and sees how much of the paint is gone. */
static size_t used_by(void *(*work)(void *))
{
    pthread_attr_t attributes;
    pthread_t thread;
    size_t unused = 0;

    memset(stack, PAINT, SIZE);
    if (pthread_attr_init(&attributes) || pthread_attr_setstack(&attributes, stack, SIZE) ||
        pthread_create(&thread, &attributes, work, NULL) || pthread_join(thread, NULL))
        return SIZE;
    while (stack[unused] == PAINT)
        unused++;
    return SIZE - unused;
}

int main(void)
{
    struct {
        const char *name;
        void *(*work)(void *);
        size_t most;
    } rows[] = {{"RTTTL to a payload and back", song_path, 0},
                {"the tune's path", tune_path, 0},
                {"other notations, excerpt, compaction", the_rest, 0}};
    const size_t base = used_by(nothing);

    for (char name[4096]; fgets(name, sizeof name, stdin);) {
        name[strcspn(name, "\n")] = '\0';

        FILE *file = fopen(name, "rb");
        if (!file)
            return 1;
        source.size = fread(input, 1, sizeof input, file);
        fclose(file);
        for (size_t i = 0; i < 3; i++) {
            const size_t used = used_by(rows[i].work) - base;

            rows[i].most = used > rows[i].most ? used : rows[i].most;
        }
    }
    for (size_t i = 0; i < 3; i++)
        printf("stack, %-38s %5.1f KiB\n", rows[i].name, (double)rows[i].most / 1024);
    return 0;
}
