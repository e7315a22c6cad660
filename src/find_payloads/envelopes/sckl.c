/* //SCKL, which carries a payload as hex in a text message. */
#include "envelopes.h"
#include "find_payloads/payloads.h"
#include "text/hex.h"
#include "text/input.h"

enum {
    LONGEST_HEADER = 7,
    LONGEST_MEASURED = 4096, /* bytes: the text of 25 SMS */
};

struct sckl {
    uint8_t header[LONGEST_HEADER];
    size_t header_digits;
    struct digits data;
    const char *stray;
};

/* The text is ASCII or UCS-2. Its data lasts until the next call. */
static bool parse(struct bytes run, struct sckl *sckl)
{
    static uint8_t room[TEXT_LIMIT];
    struct text text = as_text(run);

    if (run.size > 12 && run.size <= sizeof room && memcmp(run.data, "\0/\0/\0", 5) == 0) {
        for (size_t i = 0; i < run.size / 2; i++)
            room[i] = run.data[2 * i] ? '?' : run.data[2 * i + 1];
        text = as_text((struct bytes){room, run.size / 2});
    }
    if (text_size(text) > sizeof room || !text_take(&text, "//sckl"))
        return false;

    const struct text digits = {text.start, text_span(text, HEX)};
    sckl->header_digits = text_size(digits);
    hex_parse(text_first(digits, (size_t)2 * LONGEST_HEADER), &(struct digits){sckl->header, 0});
    text.start = digits.end;
    if (text_starts_with(text, "//"))
        text_take_until(&text, " ");
    sckl->data = (struct digits){room, 0};
    sckl->stray = hex_parse(text, &sckl->data);
    return true;
}

static enum fullness measure(struct bytes run, enum trust trust)
{
    struct sckl sckl;
    /* Each line of wrapped hex asks again, so a long run is judged by its start. */
    const struct bytes start = {run.data, run.size < LONGEST_MEASURED ? run.size : 16};

    (void)trust;
    if (run.size < 6 || (run.data[0] != '/' && run.data[1] != '/') || !parse(start, &sckl))
        return NO_MESSAGE;
    if (sckl.data.count == 0 && start.size == run.size)
        return AWAITS_DATA;
    return start.size == run.size && sckl.data.count % 2 == 0 &&
                   is_whole_payload((struct bytes){sckl.data.bytes, sckl.data.count / 2})
               ? COMPLETE
               : INCOMPLETE;
}

static bool read_fields(const struct view *view, struct nok_part *part)
{
    enum {
        PORT,
        SOURCE_PORT,
        REFERENCE,
        TOTAL,
        NUMBER,
        FIELDS
    };
    static const struct {
        const char *name;
        size_t size;
    } fields[FIELDS] = {{"destination port", 2},
                        {"source port", 2},
                        {"reference", 1},
                        {"total parts", 1},
                        {"part number", 1}};
    unsigned values[FIELDS] = {[TOTAL] = 1, [NUMBER] = 1};
    const uint8_t *header = view->bytes.data;

    for (size_t i = 0, at = 0; i < FIELDS && at < view->bytes.size; at += fields[i++].size) {
        values[i] = fields[i].size == 2 ? (unsigned)header[at] << 8 | header[at + 1] : header[at];
        view_field(view, at * 8, fields[i].size * 8, "%s %u", fields[i].name, values[i]);
    }
    *part = (struct nok_part){.port = (uint16_t)values[PORT],
                              .reference = (uint16_t)values[REFERENCE],
                              .total = (uint8_t)values[TOTAL],
                              .number = (uint8_t)values[NUMBER]};
    if (part->number == 0 || part->number > part->total)
        view_diagnose(view, ERROR, (view->bytes.size - 1) * 8,
                      "there is no part %u of %u; parts count from 1 to the total", part->number,
                      part->total);
    return part->number > 0 && part->number <= part->total;
}

static bool unwrap(struct view *view, struct content *content)
{
    struct sckl sckl = {.header_digits = 0};

    parse(view->bytes, &sckl);
    if (sckl.data.count == 0 && !sckl.stray && view->origin->trust < ON_ITS_OWN)
        return false; /* a program's constant, or prose */

    struct view header = *view;
    struct view data = *view;
    const size_t digits = sckl.header_digits;
    header.bytes = (struct bytes){sckl.header, digits < 14 ? digits / 2 : LONGEST_HEADER};
    data.bytes = (struct bytes){sckl.data.bytes, sckl.data.count / 2};
    data.name = "//SCKL data";
    if (digits != 4 && digits != 8 && digits != 14) {
        view_diagnose(&header, ERROR, 0,
                      "expected 4, 8 or 14 hex digits after //SCKL, and then a space");
        return false;
    }
    view_open(&header);
    if (!read_fields(&header, &content->part))
        return false;
    content->part.data = data.bytes.data;
    content->part.size = data.bytes.size;
    if (!sckl.stray && sckl.data.count % 2 == 0)
        return true;
    view_diagnose(&data, fault_severity(view->reporter), data.bytes.size * 8,
                  sckl.stray ? "expected a hex digit"
                             : "the hex ends in half a byte; a digit is missing or extra");
    return reads_up_to_fault(view->reporter) && content->part.number == content->part.total;
}

const struct envelope sckl_envelope = {"//SCKL header", measure, unwrap};
