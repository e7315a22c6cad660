/* Finding tunes in text, with the places of their diagnostics. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const manners[] = {
        "--transpose=7", "-v",          "--strict",    "--select=wren",
        "--excerpt=2",   "--for=nokia", "--for=gammu", "--for=meshtastic"};

    is_tune_text((struct text){(const char *)data, (const char *)data + size});
    run_silently(RTTTL2NOK, size % 3 ? "-tjson" : "-trtttl", manners[size % COUNT_OF(manners)],
                 data, size);
    return 0;
}
