/* The RTTTL reader: on its own, and behind the code that cuts a file into tunes. */
#include "convert/convert.h"
#include "fuzz.h"
#include "tunes/tunes.h"

static void read_as_file(const uint8_t *data, size_t size)
{
    static const struct output_type json = {
        .write = write_json, .write_failure = write_json_failure, .splits = true};
    static struct tunes tunes;
    const struct conversion conversion = {.reading.transpose = (int8_t)(size % 8 == 0 ? 7 : 0)};
    struct command *command = silent_command(&json, data, size);
    struct place tune;

    tunes_open(&tunes, &command->input);
    while (tunes_next(&tunes, &tune))
        convert_tune(&conversion, &tune, &command->diagnostics, &command->sink);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct nok_note notes[2][NOK_MAX_NOTES];
    static char text[TEXT_LIMIT];
    struct nok_song song = {.notes = notes[0], .capacity = NOK_MAX_NOTES};
    struct nok_song again = {.notes = notes[1], .capacity = NOK_MAX_NOTES};
    size_t length = 0;

    read_as_file(data, size);
    if (nok_rtttl_read((const char *)data, size, &song, NULL, NULL) != NOK_OK)
        return 0;
    require(nok_rtttl_write(&song, text, sizeof text, &length, NULL) == NOK_OK);
    require(nok_rtttl_read(text, length - 1, &again, NULL, NULL) == NOK_OK);
    require(same_notes(&song, &again));
    require_round_trip(&song, NULL);
    return 0;
}
