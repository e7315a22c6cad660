/* Takes a run's tones and writes them as one type. */
#ifndef SINK_H
#define SINK_H

#include "cli/output_file.h"
#include "writers/writers.h"

/* Large: make it static. */
struct sink {
    const struct output_type *type;
    struct output output;
    bool verbose;

    /* A binary type's tone waits here until it is known to be the only one. */
    size_t count;
    struct tone held;
    struct nok_song song;
    struct nok_note notes[NOK_MAX_NOTES];
    uint8_t payload[LONGEST_PAYLOAD];
};

/* Writes the tone, unless it has been rejected. */
void sink_put(struct sink *sink, const struct tone *tone);

/* The line of --verbose. */
void sink_describe(const struct tone *tone, size_t bytes, size_t messages, const char *advice);

/* How many SMS a payload takes, even past NOK_MAX_PARTS. */
size_t count_messages(size_t bytes, enum nok_carrier carrier);

void sink_close(struct sink *sink, struct diagnostics *diagnostics);

#endif
