#include "explain.h"

#include <stdarg.h>
#include <stdio.h>

enum {
    WIDEST_FIELD = 16,
    EXCERPT_BYTES = 20, /* on each side: more than is shown, so that an ellipsis appears */
};

void view_field(const struct view *view, size_t bit, size_t width, const char *meaning)
{
    char bits[WIDEST_FIELD + 1] = "";

    if (!view->receiver->table)
        return;
    for (size_t i = 0; i < width && i < WIDEST_FIELD; i++)
        bits[i] = (char)('0' + (view->bytes[(bit + i) / 8] >> (7 - (bit + i) % 8) & 1));
    put_format(view->receiver->table, "%6zu.%zu  %-*s  %s\n", bit / 8, bit % 8, WIDEST_FIELD, bits,
               meaning);
}

void view_diagnose(const struct view *view, enum severity severity, size_t bit, const char *format,
                   ...)
{
    const size_t first = bit / 8 > EXCERPT_BYTES ? bit / 8 - EXCERPT_BYTES : 0;
    const size_t end = bit / 8 + EXCERPT_BYTES < view->size ? bit / 8 + EXCERPT_BYTES : view->size;
    char digits[4 * EXCERPT_BYTES];
    char message[MESSAGE_SIZE] = "fault: ";
    char *const reason = message + sizeof "fault: " - 1;
    struct place place = *view->place;
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(reason, sizeof message - sizeof "fault: ", format, arguments);
    va_end(arguments);
    if (severity == ERROR)
        view_field(view, bit, 0, message);
    if (view->receiver->table)
        stream_flush(view->receiver->table); /* the rows come first on a shared stream */

    hex_format(view->bytes + first, end - first, digits);
    place.text = (struct text){digits, digits + 2 * (end - first)};
    place.piece.start = place.piece.end = digits + (bit / 4 - 2 * first);
    diagnose(view->receiver->diagnostics, severity, &place, "byte %zu, bit %zu of the %s: %s",
             bit / 8, bit % 8, view->name, reason);
}

static void on_field(void *context, const struct nok_report *report)
{
    const struct view *view = context;

    view_field(view, view->base + report->offset, report->length, report->message);
}

static void on_warning(void *context, const struct nok_report *report)
{
    const struct view *view = context;

    view_diagnose(view, WARNING, view->base + report->offset, "%s", report->message);
}

static void on_error(void *context, const struct nok_report *report)
{
    const struct view *view = context;
    const bool salvaged = view->receiver->salvage && view->song && view->song->count > 0;

    view_diagnose(view, salvaged ? WARNING : ERROR, view->base + report->offset, "%s%s",
                  report->message, salvaged ? "; kept the notes before it" : "");
}

struct nok_listener view_open(struct view *view)
{
    const bool explain = view->receiver->table;

    if (explain) {
        struct stream *table = view->receiver->table;

        put_safe_line(table, "%s:%zu: %s, %zu bytes", view->place->source, view->place->line,
                      view->name, view->size);
        put_format(table, "byte.bit  %-*s  meaning\n", WIDEST_FIELD, "bits");
    }
    return (struct nok_listener){.error = on_error,
                                 .warning = on_warning,
                                 .field = explain ? on_field : NULL,
                                 .context = view};
}
