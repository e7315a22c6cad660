#include "decoder.h"

void nok__decoder_fail(struct decoder *decoder, enum nok_status code, const char *format, ...)
{
    va_list arguments;

    if (decoder->status != NOK_OK)
        return;
    va_start(arguments, format);
    decoder->status =
        nok__vreport(decoder->listener, code,
                     (struct span){decoder->field_start, decoder->in.position}, format, arguments);
    va_end(arguments);
}

void nok__decoder_warn(struct decoder *decoder, enum nok_status code, const char *format, ...)
{
    va_list arguments;

    if (decoder->status != NOK_OK)
        return;
    va_start(arguments, format);
    nok__vreport(decoder->listener, code, (struct span){decoder->field_start, decoder->in.position},
                 format, arguments);
    va_end(arguments);
}
