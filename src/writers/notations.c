/* The types that the library writes. */
#include "writers.h"

enum {
    /* ",b=900,s=s,v=15,32c#..7" for every note, and a header. */
    LONGEST_TEXT = 24 * NOK_MAX_NOTES + 128
};

static void on_warning(void *context, const struct nok_report *report)
{
    const struct tone *tone = context;

    diagnose(tone->diagnostics, WARNING, &tone->place, "%s", report->message);
}

void write_rtttl(struct stream *out, const struct tone *tone)
{
    static char text[LONGEST_TEXT];
    struct tone context = *tone;
    const struct nok_listener listener = {.warning = on_warning, .context = &context};
    size_t size = 0;
    const enum nok_status status = nok_rtttl_write(tone->song, text, sizeof text, &size, &listener);

    if (status != NOK_OK)
        diagnose(tone->diagnostics, ERROR, &tone->place, "%s", nok_status_text(status));
    if (!tone->diagnostics->rejected) {
        text[size - 1] = '\n';
        put_bytes(out, text, size);
    }
}
