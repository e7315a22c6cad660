/* The decoder: with and without --explain, which is also with and without its fast path. */
#include "fuzz.h"

static void on_field(void *context, const struct nok_report *report)
{
    size_t *explained = context;

    require(report->offset == *explained && report->length > 0 && report->length <= 16);
    *explained += report->length;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct nok_note notes[2][NOK_MAX_NOTES];
    struct nok_song fast = {.notes = notes[0], .capacity = NOK_MAX_NOTES};
    struct nok_song plain = {.notes = notes[1], .capacity = NOK_MAX_NOTES};
    struct nok_cursor cursors[2] = {{{0}}, {{0}}};
    size_t explained = 0;
    const struct nok_listener listener = {.field = on_field, .context = &explained};
    enum nok_status status = NOK_OK;

    while (status == NOK_OK) {
        status = nok_decode(data, size, &fast, &cursors[0], NULL);
        require(nok_decode(data, size, &plain, &cursors[1], &listener) == status);
        require(same_notes(&fast, &plain));
        if (fast.count > 0)
            require_round_trip(&fast, NULL);
    }
    require(status != NOK_END || explained == size * 8);
    return 0;
}
