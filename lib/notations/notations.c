/* The table of notations. */
#include "notations.h"

#include "rtttl/rtttl.h"

static const struct {
    song_writer *write;
} notations[] = {
    [NOK_NOTATION_RTTTL] = {nok__write_rtttl},
};

static bool options_are_valid(const struct nok_write_options *options)
{
    return options->plain <= 1 && options->dot <= NOK_DOT_AFTER &&
           is_zero(options->reserved, sizeof options->reserved);
}

enum nok_status nok_write(enum nok_notation notation, const struct nok_song *song, void *bytes,
                          size_t capacity, size_t *size, const struct nok_write_options *options,
                          const struct nok_listener *listener)
{
    static const struct nok_write_options defaults = {.plain = 0};
    struct output out = {bytes, capacity, 0};
    struct title_units title;

    if ((size_t)notation >= COUNT_OF(notations) || !notations[notation].write ||
        (!bytes && capacity > 0) || !size || (options && !options_are_valid(options)) ||
        !listener_is_valid(listener))
        return NOK_ERROR_ARGUMENT;
    *size = 0;

    enum nok_status status = nok__song_check(song, &title, listener);
    if (status == NOK_OK)
        status = notations[notation].write(song, &out, options ? options : &defaults, listener);
    if (status != NOK_OK)
        return status;
    *size = out.size;
    return out.size <= capacity ? NOK_OK : NOK_ERROR_BUFFER;
}

enum nok_status nok_rtttl_write(const struct nok_song *song, char *text, size_t capacity,
                                size_t *size, const struct nok_listener *listener)
{
    return nok_write(NOK_NOTATION_RTTTL, song, text, capacity, size, NULL, listener);
}
