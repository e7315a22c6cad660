/* The types that the library writes. */
#include <stdlib.h>

#include "writers.h"

static void on_warning(void *context, const struct nok_report *report)
{
    const struct tone *tone = context;

    diagnose(tone->diagnostics, WARNING, &tone->place, "%s", report->message);
}

static void on_error(void *context, const struct nok_report *report)
{
    const struct tone *tone = context;

    diagnose(tone->diagnostics, ERROR, &tone->place, "%s", report->message);
}

struct nok_listener tone_listener(struct tone *tone)
{
    return (struct nok_listener){on_error, on_warning, .context = tone};
}

/* In a text, `ending` takes the place of the closing NUL; for bytes it is NULL. */
static void write_notation(struct stream *out, const struct tone *tone, enum nok_notation notation,
                           const char *ending)
{
    static char usual[1 << 14];
    struct tone context = *tone;
    const struct nok_listener listener = tone_listener(&context);
    char *bytes = usual;
    size_t size = 0;
    enum nok_status status =
        nok_write(notation, tone->song, bytes, sizeof usual, &size, tone->writing, &listener);

    if (status == NOK_ERROR_BUFFER) {
        bytes = malloc(size);
        status = bytes ? nok_write(notation, tone->song, bytes, size, &size, tone->writing, NULL)
                       : NOK_ERROR_MEMORY;
    }
    if (status != NOK_OK && !tone->diagnostics->rejected)
        diagnose(tone->diagnostics, ERROR, &tone->place, "%s", nok_status_text(status));
    if (status == NOK_OK && !tone->diagnostics->rejected) {
        put_bytes(out, bytes, size - (ending != NULL));
        put_string(out, ending ? ending : "");
    }
    if (bytes != usual)
        free(bytes);
}

void write_rtttl(struct stream *out, const struct tone *tone)
{
    write_notation(out, tone, NOK_NOTATION_RTTTL, "\n");
}

void write_composer(struct stream *out, const struct tone *tone)
{
    write_notation(out, tone, NOK_NOTATION_COMPOSER, "\n");
}

void write_keys(struct stream *out, const struct tone *tone)
{
    write_notation(out, tone, NOK_NOTATION_KEYS, "\n");
}

void write_imelody(struct stream *out, const struct tone *tone)
{
    write_notation(out, tone, NOK_NOTATION_IMELODY, "");
}

void write_midi(struct stream *out, const struct tone *tone)
{
    write_notation(out, tone, NOK_NOTATION_MIDI, NULL);
}
