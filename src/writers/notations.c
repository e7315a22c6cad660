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

static void put_line(struct stream *out, const char *text)
{
    put_string(out, text);
    put_byte(out, '\n');
}

/* A text goes to `put`; for bytes that is NULL. */
static void write_notation(struct stream *out, const struct result *result,
                           enum nok_notation notation,
                           void (*put)(struct stream *out, const char *text))
{
    static char usual[1 << 14];
    struct result context = *result;
    const struct nok_listener listener = result_listener(&context);
    char *bytes = usual;
    size_t size = sizeof usual;
    enum nok_status status =
        write_into(bytes, &size, result, notation, put == put_json_string ? NULL : &listener);

    if (status == NOK_ERROR_BUFFER) {
        bytes = malloc(size);
        status = bytes ? write_into(bytes, &size, result, notation, NULL) : NOK_ERROR_MEMORY;
    }
    if (succeeded(result, status) && bytes && !result->diagnostics->rejected) {
        if (put)
            put(out, bytes);
        else
            put_bytes(out, bytes, size);
    }
    if (bytes != usual)
        free(bytes);
}

void put_rtttl_as_json(struct stream *out, const struct result *result)
{
    write_notation(out, result, NOK_NOTATION_RTTTL, put_json_string);
}

void write_rtttl(struct stream *out, const struct result *result)
{
    write_notation(out, result, NOK_NOTATION_RTTTL, put_line);
}

void write_composer(struct stream *out, const struct result *result)
{
    write_notation(out, result, NOK_NOTATION_COMPOSER, put_line);
}

void write_keys(struct stream *out, const struct result *result)
{
    write_notation(out, result, NOK_NOTATION_KEYS, put_line);
}

void write_imelody(struct stream *out, const struct result *result)
{
    write_notation(out, result, NOK_NOTATION_IMELODY, put_string);
}

void write_midi(struct stream *out, const struct result *result)
{
    write_notation(out, result, NOK_NOTATION_MIDI, NULL);
}
