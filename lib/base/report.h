/* Telling the caller's listener. Names that start with nok__ are internal to the library. */
#ifndef REPORT_H
#define REPORT_H

#include <stdarg.h>
#include <stdbool.h>
#include <string.h>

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

/* For reserved fields, none of which is longer than this. */
static inline bool is_zero(const uint8_t *bytes, size_t size)
{
    static const uint8_t zeros[32] = {0};

    return size <= sizeof zeros && memcmp(bytes, zeros, size) == 0;
}

static inline bool listener_is_valid(const struct nok_listener *listener)
{
    for (size_t i = 0; listener && i < COUNT_OF(listener->reserved); i++)
        if (listener->reserved[i])
            return false;
    return true;
}

#endif
