/* Recognition of notations and envelopes, with reassembly. */
#include "captures/receiver.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const struct output_type rtttl = {.write = write_rtttl};
    static struct receiver receiver;
    struct command *command = silent_command(&rtttl, data, size);

    receiver.diagnostics = &command->diagnostics;
    receiver.sink = &command->sink;
    receiver.salvage = size % 2 == 0;
    receiver.explain = size % 5 == 0;
    is_captured_text((struct text){(const char *)data, (const char *)data + size});
    receive_input(&receiver, &command->input);
    receive_end(&receiver);
    require(receiver.assembly_bytes == 0);
    return 0;
}
