/* Spellings and envelopes, with reassembly. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const modes[] = {"--explain", "-tjson", "-trtttl", "-tsckl", "-tmidi"};
    static const char *const manners[] = {"--salvage", "--strict", "--select=2", "-v"};

    is_capture_text((struct text){(const char *)data, (const char *)data + size});
    if (size % 7 == 0)
        run_silently(NOK2RTTTL, size % 2 ? "--for=meshtastic" : "--for=gnokii",
                     size % 3 ? "--excerpt" : "--salvage", data, size);
    run_silently(NOK2RTTTL, modes[size % COUNT_OF(modes)], manners[size % COUNT_OF(manners)], data,
                 size);
    return 0;
}
