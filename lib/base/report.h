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

/*
 * The commands tell more reports apart than the public codes do, to sort them and to add advice.
 * A listener gets the low byte as the report's code, and fine_code_of() gives all of it.
 */
enum fine_code {
    LOSS_OF_RHYTHM = NOK_WARNING_LOSS + 0x100,
    LOSS_BY_TIDYING = NOK_WARNING_LOSS + 0x200,
    LOSS_BY_CUT = NOK_WARNING_LOSS + 0x300,
    LOSS_BY_MAX_NOTES = NOK_WARNING_LOSS + 0x400,
    LOSS_IN_COMPOSER = NOK_WARNING_LOSS + 0x500,
    LOSS_BY_MAX_BYTES = NOK_WARNING_LOSS + 0x600,
    ERROR_OF_FIRST_TEMPO = NOK_ERROR_CONTROL + 0x100,
    ERROR_OF_COMPOSER_SPAN = NOK_ERROR_SPAN + 0x100,
};

struct fine_report {
    struct nok_report report;
    unsigned code;
};

/* For a report that a listener has been given. */
static inline unsigned fine_code_of(const struct nok_report *report)
{
    return ((const struct fine_report *)report)->code;
}

/*
 * The code is an enum nok_status or an enum fine_code, and selects the callback: NOK_OK a field,
 * and else a warning or an error. Returns the public code.
 */
enum nok_status nok__report(const struct nok_listener *listener, unsigned code, struct span where,
                            const char *format, ...) PRINTF_LIKE(4);
enum nok_status nok__vreport(const struct nok_listener *listener, unsigned code, struct span where,
                             const char *format, va_list arguments);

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
