/* The RTTTL reader, and the writer and the encoder on what it reads. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct nok_note notes[2][NOK_MAX_NOTES];
    static char text[TEXT_LIMIT];
    struct nok_song song = {.notes = notes[0], .capacity = NOK_MAX_NOTES};
    struct nok_song again = {.notes = notes[1], .capacity = NOK_MAX_NOTES};
    size_t length = 0;

    if (nok_rtttl_read((const char *)data, size, &song, NULL, NULL) != NOK_OK)
        return 0;
    require(nok_rtttl_write(&song, text, sizeof text, &length, NULL) == NOK_OK);
    require(nok_rtttl_read(text, length - 1, &again, NULL, NULL) == NOK_OK);
    require(same_notes(&song, &again));
    require_round_trip(&song, NULL);
    return 0;
}
