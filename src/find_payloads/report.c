#include "report.h"

#include <stdarg.h>
#include <stdio.h>

#include "text/hex.h"

enum {
    WIDEST_FIELD = 16,
    EXCERPT_BYTES = 20, /* on each side: more than is shown, so that an ellipsis appears */
    NAME_SIZE = 64,
};

void view_field(const struct view *view, size_t bit, size_t width, const char *format, ...)
{
    if (!view->reporter->table)
        return;

    char bits[WIDEST_FIELD + 1] = "";
    char meaning[MESSAGE_SIZE];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(meaning, sizeof meaning, format, arguments);
    va_end(arguments);
    for (size_t i = 0; i < width && i < WIDEST_FIELD; i++)
        bits[i] = (char)('0' + (view->bytes.data[(bit + i) / 8] >> (7 - (bit + i) % 8) & 1));
    put_safe_line(view->reporter->table, "%6zu.%zu  %-*s  %s", bit / 8, bit % 8, WIDEST_FIELD, bits,
                  meaning);
}

static const char *name_of(const struct view *view, char name[NAME_SIZE])
{
    if (view->origin->offset == 0)
        return view->name;
    snprintf(name, NAME_SIZE, "%s at byte %zu", view->name, view->origin->offset);
    return name;
}

void view_diagnose(const struct view *view, enum severity severity, size_t bit, const char *format,
                   ...)
{
    const size_t size = view->bytes.size;
    const size_t first = bit / 8 > EXCERPT_BYTES ? bit / 8 - EXCERPT_BYTES : 0;
    const size_t end = bit / 8 + EXCERPT_BYTES < size ? bit / 8 + EXCERPT_BYTES : size;
    char digits[4 * EXCERPT_BYTES];
    char reason[MESSAGE_SIZE];
    char name[NAME_SIZE];
    struct place place = view->origin->place;
    va_list arguments;

    if (view->origin->trust == BY_CHANCE && !view->song)
        return;
    va_start(arguments, format);
    vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);
    if (severity == ERROR)
        view_field(view, bit, 0, "fault: %s", reason);
    if (view->reporter->table)
        stream_flush(view->reporter->table); /* the rows come first on a shared terminal */

    hex_format(view->bytes.data + first, end - first, digits);
    place.text = (struct text){digits, digits + 2 * (end - first)};
    place.piece.start = place.piece.end = digits + (bit / 4 - 2 * first);
    diagnose(view->reporter->diagnostics, severity, &place, "byte %zu, bit %zu of the %s: %s",
             bit / 8, bit % 8, name_of(view, name), reason);
}

static void on_field(void *context, const struct nok_report *report)
{
    const struct view *view = context;

    view_field(view, view->base + report->offset, report->length, "%s", report->message);
}

static void on_warning(void *context, const struct nok_report *report)
{
    const struct view *view = context;

    view_diagnose(view, severity_of(report), view->base + report->offset, "%s", report->message);
}

static void on_error(void *context, const struct nok_report *report)
{
    const struct view *view = context;
    const bool salvaged = view->reporter->salvage && view->song && view->song->count > 0;

    view_diagnose(view, salvaged ? WARNING_CUT : ERROR, view->base + report->offset, "%s%s",
                  report->message, salvaged ? "; kept the notes before it" : "");
}

void view_open(const struct view *view)
{
    struct stream *table = view->reporter->table;
    char name[NAME_SIZE];

    if (table) {
        put_safe_line(table, "%s:%zu: %s, %zu bytes", view->origin->place.source,
                      view->origin->place.line, name_of(view, name), view->bytes.size);
        put_format(table, "byte.bit  %-*s  meaning\n", WIDEST_FIELD, "bits");
    }
}

struct nok_listener view_listener(struct view *view)
{
    return (struct nok_listener){.error = on_error,
                                 .warning = on_warning,
                                 .field = view->reporter->table ? on_field : NULL,
                                 .context = view};
}

void settle(struct reporter *reporter, const struct place *place)
{
    if (reporter->diagnostics->rejected) {
        reporter->findings++;
        reporter->on_finding(reporter->context, &(struct finding){.place = place});
    }
    diagnostics_next_tune(reporter->diagnostics);
}

void add_party(char party[PARTY_SIZE], const char *role, struct text number)
{
    struct stream out = {.buffer = party, .capacity = PARTY_SIZE - 1, .size = strlen(party)};

    number = text_trim(number);
    if (!text_take(&number, "+"))
        text_take(&number, "%2b");
    if (text_is_empty(number))
        return;
    put_string(&out, out.size > 0 ? " " : "");
    put_string(&out, role);
    put_byte(&out, ' ');
    put_bytes(&out, number.start, text_size(number));
    party[out.size] = '\0';
}

const char *advice_on_cuts(const struct origin *origin)
{
    static char advice[MESSAGE_SIZE];
    const char *source = origin->place.source;

    snprintf(advice, sizeof advice,
             "; if TCP has cut it, try: tshark -r '%s' -Y 'tcp.len>0' -T fields -e tcp.stream -e "
             "tcp.srcport -e tcp.seq -e tcp.payload | sort -uV | cut -f4 | xxd -r -p | nok2rtttl",
             strlen(source) > 60 || strpbrk(source, "'<(") ? "FILE" : source);
    return origin->in_tcp ? advice : "";
}
