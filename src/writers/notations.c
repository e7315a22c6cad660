/* The types that the library writes. */
#include <stdlib.h>

#include "writers.h"

static enum nok_status write_into(char *bytes, size_t *size, const struct tone *tone,
                                  enum nok_notation notation, const struct nok_listener *listener)
{
    return tone->tune
               ? nok_tune_write(tone->tune, tone->limits, bytes, *size, size)
               : nok_write(notation, tone->song, bytes, *size, size, tone->writing, listener);
}

/* In a text, `ending` takes the place of the closing NUL; for bytes it is NULL. */
static void write_notation(struct stream *out, const struct tone *tone, enum nok_notation notation,
                           const char *ending)
{
    static char usual[1 << 14];
    struct tone context = *tone;
    const struct nok_listener listener = tone_listener(&context);
    char *bytes = usual;
    size_t size = sizeof usual;
    enum nok_status status = write_into(bytes, &size, tone, notation, &listener);

    if (status == NOK_ERROR_BUFFER) {
        bytes = malloc(size);
        status = bytes ? write_into(bytes, &size, tone, notation, NULL) : NOK_ERROR_MEMORY;
    }
    if (succeeded(tone, status) && bytes && !tone->diagnostics->rejected) {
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
