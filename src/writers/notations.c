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

/* A Flipper's file has the same defaults and notes as its RTTTL, and no name. */
static void put_as_fmf(struct stream *out, const char *rtttl)
{
    static const char *const keys[] = {",b=", "BPM", ":d=", "Duration", ",o=", "Octave"};

    put_string(out, "Filetype: Flipper Music Format\nVersion: 0\n");
    for (size_t i = 0; i < COUNT_OF(keys); i += 2)
        put_format(out, "%s: %lu\n", keys[i + 1], strtoul(strstr(rtttl, keys[i]) + 3, NULL, 10));
    put_string(out, "Notes: ");
    for (const char *at = strrchr(rtttl, ':') + 1; *at; at++) {
        put_byte(out, (unsigned)(is_alphabetic(*at) ? *at - 'a' + 'A' : *at));
        put_string(out, *at == ',' ? " " : "");
    }
    put_byte(out, '\n');
}

void write_fmf(struct stream *out, const struct result *result)
{
    struct nok_tune tune = *result->tune;
    struct result nameless = *result;

    tune.title[0] = '\0';
    nameless.tune = &tune;
    write_notation(out, &nameless, NOK_NOTATION_RTTTL, put_as_fmf);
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
