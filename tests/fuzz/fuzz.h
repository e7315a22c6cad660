/* What the libFuzzer targets share. run.sh builds and runs them. */
#ifndef FUZZ_H
#define FUZZ_H

#include <stdlib.h>
#include <string.h>

#include "../player.h"
#include "cli/cli.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool condition)
{
    if (!condition)
        abort();
}

static inline bool same_notes(const struct nok_song *a, const struct nok_song *b)
{
    return a->count == b->count && a->loop == b->loop &&
           memcmp(a->notes, b->notes, a->count * sizeof *a->notes) == 0;
}

/* Returns the size, or 0 if the song is over a limit of the format. */
static inline size_t require_round_trip(const struct nok_song *song,
                                        const struct nok_encode_options *options)
{
    static uint8_t payload[LONGEST_PAYLOAD];
    size_t size = 0;
    const enum nok_status status = nok_encode(song, payload, sizeof payload, &size, options, NULL);

    require(status == NOK_ERROR_LIMIT || (status == NOK_OK && plays_as(payload, size, song)));
    return size;
}

/* A command that reads the data as an operand and throws away all that it prints. */
static inline struct command *silent_command(const struct output_type *type, const uint8_t *data,
                                             size_t size)
{
    static struct command command;

    if (!command.diagnostics.stream)
        command.diagnostics.stream = command.sink.output.file = fopen("/dev/null", "w");
    command.input.diagnostics = &command.diagnostics;
    command.sink.type = type;
    input_open_text(&command.input, (struct text){(const char *)data, (const char *)data + size});
    return &command;
}

#endif
