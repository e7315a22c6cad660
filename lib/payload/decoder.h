/* What the files of the payload decoder share: its state, and reading one field. */
#ifndef DECODER_H
#define DECODER_H

#include "base/report.h"
#include "bits.h"
#include "format.h"

struct decoder {
    struct bit_reader in;
    size_t field_start;     /* the first bit that has no meaning yet */
    enum nok_status status; /* the first fault sticks, and nothing is read after it */
    bool explaining;
    bool unicode;
    size_t parts_left; /* of the current command */
    struct nok_song *song;
    const struct nok_listener *listener;
};

/* Both are about the bits from field_start on. Only the first fault is told. */
void nok__decoder_fail(struct decoder *decoder, enum nok_status code, const char *format, ...)
    PRINTF_LIKE(3);
void nok__decoder_warn(struct decoder *decoder, enum nok_status code, const char *format, ...)
    PRINTF_LIKE(3);

/* Returns 0 after a fault. `what` names the field, should the payload end inside it. */
static inline unsigned take(struct decoder *decoder, unsigned width, const char *what)
{
    if (width > bits_left(&decoder->in))
        nok__decoder_fail(decoder, NOK_ERROR_TRUNCATED, "the payload is cut short; expected %s",
                          what);
    if (decoder->status != NOK_OK)
        return 0;

    const unsigned value = bits_peek(&decoder->in, width);
    decoder->in.position += width;
    return value;
}

/* Closes a field, with a printf format for its meaning. A macro, so that silence costs nothing. */
#define EXPLAIN(decoder, ...)                                                                      \
    do {                                                                                           \
        if ((decoder)->explaining && (decoder)->status == NOK_OK)                                  \
            nok__report((decoder)->listener, NOK_OK,                                               \
                        (struct span){(decoder)->field_start, (decoder)->in.position},             \
                        __VA_ARGS__);                                                              \
        (decoder)->field_start = (decoder)->in.position;                                           \
    } while (0)

#endif
