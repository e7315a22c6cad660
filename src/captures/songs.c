/* A whole payload's songs, for the sink. */
#include "explain.h"

enum {
    /* ",b=900,s=s,v=15,32c#..7" for every note, and a header. */
    LONGEST_RTTTL = 24 * NOK_MAX_NOTES + 128
};

static void on_title_warning(void *context, const struct nok_report *report)
{
    const struct tone *tone = context;

    diagnose(tone->diagnostics, WARNING, &tone->place, "%s", report->message);
}

void write_rtttl(FILE *file, const struct tone *tone)
{
    static char text[LONGEST_RTTTL];
    struct tone context = *tone;
    const struct nok_listener listener = {.warning = on_title_warning, .context = &context};
    size_t size = 0;
    const enum nok_status status = nok_rtttl_write(tone->song, text, sizeof text, &size, &listener);

    if (status != NOK_OK)
        diagnose(tone->diagnostics, ERROR, &tone->place, "%s", nok_status_text(status));
    if (!tone->diagnostics->rejected)
        fprintf(file, "%s\n", text);
}

void read_payload(struct receiver *receiver, const uint8_t *payload, size_t size,
                  const struct place *place)
{
    static struct nok_note notes[NOK_MAX_NOTES];
    struct nok_song song = {.notes = notes, .capacity = NOK_MAX_NOTES};
    const struct tone tone = {.song = &song, .place = *place, .diagnostics = receiver->diagnostics};
    struct view view = {receiver, place, "payload", payload, size, 0, &song};
    const struct nok_listener listener = view_open(&view);
    struct nok_cursor cursor = {{0}};

    for (enum nok_status status = NOK_OK; status == NOK_OK && receiver->sink->output.error == 0;) {
        status = nok_decode(payload, size, &song, &cursor, &listener);
        if (status == NOK_END)
            break;
        if (!receiver->explain)
            sink_put(receiver->sink, &tone);
        if (receiver->sink->verbose)
            sink_describe(&tone, size, count_messages(size, NOK_CARRIER_BINARY), "");
        diagnostics_next_tune(receiver->diagnostics);
    }
    output_note_error(&receiver->sink->output);
}
