/* A whole payload's songs, for the sink. */
#include "explain.h"

void settle(struct receiver *receiver, const struct place *place)
{
    if (receiver->diagnostics->rejected)
        receiver->on_finding(receiver->context, &(struct finding){.place = place});
    diagnostics_next_tune(receiver->diagnostics);
}

void read_payload(struct receiver *receiver, const uint8_t *payload, size_t size,
                  const struct place *place)
{
    static struct nok_note notes[NOK_MAX_NOTES];
    struct nok_song song = {.notes = notes, .capacity = NOK_MAX_NOTES};
    struct view view = {receiver, place, "payload", payload, size, 0, &song};
    const struct nok_listener listener = view_open(&view);
    struct nok_cursor cursor = {{0}};

    struct finding finding = {place, &song, payload, size, 0, false, false};

    for (; !finding.salvaged && !receiver->out->failed; finding.index++) {
        const enum nok_status status = nok_decode(payload, size, &song, &cursor, &listener);
        struct nok_cursor ahead = cursor;

        if (status == NOK_END)
            break;
        finding.salvaged = status != NOK_OK;
        finding.shared |=
            status == NOK_OK &&
            nok_decode(payload, size, &(struct nok_song){.count = 0}, &ahead, NULL) != NOK_END;
        receiver->on_finding(receiver->context, &finding);
        diagnostics_next_tune(receiver->diagnostics);
    }
}
