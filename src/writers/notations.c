/* The types that the library writes. */
#include <stdlib.h>

#include "writers.h"

static enum nok_status write_into(char *bytes, size_t *size, const struct result *result,
                                  enum nok_notation notation, const struct nok_listener *listener)
{
    return result->tune
               ? nok_tune_write(result->tune, result->limits, bytes, *size, size)
               : nok_write(notation, result->song, bytes, *size, size, result->writing, listener);
}

/* In a text, `ending` takes the place of the closing NUL; for bytes it is NULL. */
static void write_notation(struct stream *out, const struct result *result,
                           enum nok_notation notation, const char *ending)
{
    static char usual[1 << 14];
    struct result context = *result;
    const struct nok_listener listener = result_listener(&context);
    char *bytes = usual;
    size_t size = sizeof usual;
    enum nok_status status = write_into(bytes, &size, result, notation, &listener);

    if (status == NOK_ERROR_BUFFER) {
        bytes = malloc(size);
        status = bytes ? write_into(bytes, &size, result, notation, NULL) : NOK_ERROR_MEMORY;
    }
    if (succeeded(result, status) && bytes && !result->diagnostics->rejected) {
        put_bytes(out, bytes, size - (ending != NULL));
        put_string(out, ending ? ending : "");
    }
    if (bytes != usual)
        free(bytes);
}

void write_rtttl(struct stream *out, const struct result *result)
{
    write_notation(out, result, NOK_NOTATION_RTTTL, "\n");
}

void write_composer(struct stream *out, const struct result *result)
{
    write_notation(out, result, NOK_NOTATION_COMPOSER, "\n");
}

void write_keys(struct stream *out, const struct result *result)
{
    write_notation(out, result, NOK_NOTATION_KEYS, "\n");
}

void write_imelody(struct stream *out, const struct result *result)
{
    write_notation(out, result, NOK_NOTATION_IMELODY, "");
}

void write_midi(struct stream *out, const struct result *result)
{
    write_notation(out, result, NOK_NOTATION_MIDI, NULL);
}
