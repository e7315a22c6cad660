/* MIDI to an excerpt: a played song of several voices, as it grows. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "corpus.h"

enum {
    VOICES = 8,
    ROUNDS = 15,
};

static uint8_t bytes[4 << 20];

/* Each voice plays three notes a second, off any grid. A tick is a millisecond. */
static size_t compose(unsigned minutes, size_t *events)
{
    static const uint8_t header[] = {'M', 'T', 'h', 'd', 0,      0,        0,
                                     6,   0,   1,   0,   VOICES, 500 >> 8, 500 & 0xFF};
    uint8_t *at = (uint8_t *)memcpy(bytes, header, sizeof header) + sizeof header;
    const uint32_t count = minutes * 180;
    const uint32_t size = count * 9;
    uint32_t random = 1;

    for (unsigned voice = 0; voice < VOICES; voice++) {
        memcpy(at, (uint8_t[]){'M', 'T', 'r', 'k', 0, size >> 16, size >> 8 & 0xFF, size & 0xFF},
               8);
        at += 8;
        for (uint32_t i = 0; i < count; i++, at += 9) {
            random = random * 1664525 + 1013904223;

            const uint8_t key = (uint8_t)(60 + (random >> 24) % (6 + 4 * voice));
            const unsigned held = 100 + (random >> 8) % 360;
            memcpy(at,
                   (uint8_t[]){0x80, random >> 16 & 0x63, 0x90 | voice, key, 64, 0x80 | held >> 7,
                               held & 0x7F, key, 0},
                   9);
        }
    }
    *events = (size_t)2 * VOICES * count;
    return (size_t)(at - bytes);
}

int main(void)
{
    static struct nok_tune_note notes[2][NOK_MAX_NOTES];
    struct nok_tune tune = {.notes = notes[0], .capacity = NOK_MAX_NOTES};
    struct nok_tune fitted = {.notes = notes[1], .capacity = NOK_MAX_NOTES};
    const struct nok_edits edits = {.likely_notes = 70, .excerpt_ms = 30000, .tidy = 1};
    struct nok_limits one_sms = *nok_limits_of(NOK_NOTATION_SONG);

    one_sms.max_bytes = nok_sms_capacity(NOK_CARRIER_BINARY, 1);
    printf("MIDI to its excerpt for one SMS, %d voices\n", VOICES);
    for (unsigned minutes = 5; minutes <= 50; minutes *= 10) {
        size_t events = 0;
        const struct nok_source source = {.bytes = bytes, .size = compose(minutes, &events)};
        double least = 1e9;

        for (int round = 0; round < ROUNDS; round++) {
            const double start = now();

            if (nok_tune_read(NOK_NOTATION_MIDI, &source, &tune, NULL, &edits, NULL) != NOK_OK ||
                nok_tune_fit(&tune, &one_sms, &fitted, NULL) != NOK_OK)
                return EXIT_FAILURE;

            const double seconds = now() - start;
            least = seconds < least ? seconds : least;
        }
        printf("%4u minutes, %7zu events: %6.2f ms\n", minutes, events, least * 1e3);
    }
    return EXIT_SUCCESS;
}
