/* Query strings: Kannel's udh=%06..&text=%02.., and udh=06..&data=02.. in hex. */
#include "receiver.h"

struct query {
    struct text header, data, sender, recipient; /* empty if not given */
    bool data_is_text;
};

static struct query parse_query(struct text line)
{
    const struct text none = text_first(line, 0);
    struct query query = {none, none, none, none, false};

    while (!text_is_empty(line)) {
        struct text value = text_take_until(&line, "?&; \t\"");

        text_take(&value, "'");
        value.end -= !text_is_empty(value) && value.end[-1] == '\'';
        if (text_take(&value, "udh=")) {
            query.header = value;
        } else if (text_take(&value, "data=")) {
            query.data = value;
            query.data_is_text = false;
        } else if (text_is_empty(query.data) && text_take(&value, "text=")) {
            query.data = value;
            query.data_is_text = true;
        } else if (text_take(&value, "from=")) {
            query.sender = value;
        } else if (text_take(&value, "to=") || text_take(&value, "phonenumber=")) {
            query.recipient = value;
        }
    }
    return query;
}

bool is_query(struct text line)
{
    if (!text_has_any(line, "="))
        return false;

    const struct query query = parse_query(line);
    return !text_is_empty(query.header) ||
           (!text_is_empty(query.data) && !is_one_of((uint8_t)*query.data.start, "{["));
}

static void gather_escaped(struct receiver *receiver, struct text value)
{
    struct digits digits = {receiver->line_bytes, 0};

    for (const char *at = value.start; at < value.end; at++) {
        if (*at != '%') {
            digits_add_byte(&digits, *at == '+' ? ' ' : (uint8_t)*at);
        } else if (value.end - at > 2 && hex_value((uint8_t)at[1]) >= 0 &&
                   hex_value((uint8_t)at[2]) >= 0) {
            digits_add(&digits, (unsigned)hex_value((uint8_t) * ++at));
            digits_add(&digits, (unsigned)hex_value((uint8_t) * ++at));
        } else {
            gather_fail(receiver, (struct text){at, at}, "expected two hex digits after the %");
        }
    }
    gather_append(receiver, digits);
}

/* Returns whether the value is raw bytes with escapes, rather than hex. */
static bool gather_value(struct receiver *receiver, struct text value, bool raw)
{
    raw |= text_has_any(value, "%");
    if (raw)
        gather_escaped(receiver, value);
    else
        gather_hex(receiver, value);
    return raw;
}

void read_query(struct receiver *receiver, struct text line)
{
    const struct query query = parse_query(line);
    const bool has_header = !text_is_empty(query.header);
    const struct digits *gathered = &receiver->message.digits;

    gather_open(receiver, has_header ? FORM_USER_DATA : FORM_UNKNOWN, line.start);
    add_party(receiver->message.origin.party, "from", query.sender);
    add_party(receiver->message.origin.party, "to", query.recipient);

    const bool raw = gather_value(receiver, query.header, false);
    if (has_header &&
        (gathered->count < 2 || gathered->count != 2 * (gathered->bytes[0] + (size_t)1)))
        gather_fail(receiver, query.header,
                    "the header's first byte must be the number of bytes after it");
    gather_value(receiver, query.data, raw && query.data_is_text);
}
