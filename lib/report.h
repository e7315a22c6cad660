/* Telling the caller's listener. Names that start with nok__ are internal to the library. */
#ifndef REPORT_H
#define REPORT_H

#include <stdarg.h>
#include <stdbool.h>

#include "compiler.h"
#include "noktone.h"

struct span {
    size_t start;
    size_t end;
};

static const struct span nowhere = {0, 0};

/* The code selects the callback: NOK_OK a field, else a warning or an error. Returns the code. */
enum nok_status nok__report(const struct nok_listener *listener, enum nok_status code,
                            struct span where, const char *format, ...) PRINTF_LIKE(4);
enum nok_status nok__vreport(const struct nok_listener *listener, enum nok_status code,
                             struct span where, const char *format, va_list arguments);

static inline bool is_zero(const uint8_t *bytes, size_t size)
{
    uint8_t any = 0;

    for (size_t i = 0; i < size; i++)
        any |= bytes[i];
    return any == 0;
}

static inline bool listener_is_valid(const struct nok_listener *listener)
{
    for (size_t i = 0; listener && i < COUNT_OF(listener->reserved); i++)
        if (listener->reserved[i])
            return false;
    return true;
}

#endif
