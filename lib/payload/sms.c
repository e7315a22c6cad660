/* A payload into SMS parts and back, and the user data header of 3GPP TS 23.040. */
#include <stdio.h>
#include <string.h>

#include "base/report.h"

enum element {
    ELEMENT_CONCATENATION = 0x00,
    ELEMENT_SHORT_PORTS = 0x04,
    ELEMENT_PORTS = 0x05,
    ELEMENT_WIDE_CONCATENATION = 0x08,
};

enum {
    LONGEST_HEADER = 13,
    LISTED_PARTS = 8, /* missing parts that a message names */
};

/* Payload bytes in a lone SMS, and in each of several. */
static const struct {
    size_t lone, each;
} carriers[] = {[NOK_CARRIER_BINARY] = {133, 128}, [NOK_CARRIER_TEXT] = {74, 69}};

size_t nok_sms_capacity(enum nok_carrier carrier, size_t count)
{
    if ((size_t)carrier >= COUNT_OF(carriers) || count > NOK_MAX_PARTS)
        return 0;
    return count == 1 ? carriers[carrier].lone : count * carriers[carrier].each;
}

enum nok_status nok_sms_split(const uint8_t *payload, size_t size, enum nok_carrier carrier,
                              uint8_t reference, struct nok_part *parts, size_t capacity,
                              size_t *count)
{
    if (!payload || size == 0 || (size_t)carrier >= COUNT_OF(carriers) ||
        (!parts && capacity > 0) || !count)
        return NOK_ERROR_ARGUMENT;

    const size_t each = size <= carriers[carrier].lone ? size : carriers[carrier].each;
    *count = (size - 1) / each + 1;
    if (*count > NOK_MAX_PARTS)
        return NOK_ERROR_LIMIT;
    if (*count > capacity)
        return NOK_ERROR_BUFFER;
    for (size_t i = 0; i < *count; i++)
        parts[i] = (struct nok_part){.data = payload + i * each,
                                     .size = i + 1 < *count ? each : size - i * each,
                                     .port = NOK_PORT,
                                     .reference = reference,
                                     .total = (uint8_t)*count,
                                     .number = (uint8_t)(i + 1)};
    return NOK_OK;
}

static bool part_is_valid(const struct nok_part *part)
{
    return part && (part->data || part->size == 0) && part->number >= 1 &&
           part->number <= part->total && is_zero(part->reserved, sizeof part->reserved);
}

enum nok_status nok_sms_write(const struct nok_part *part, uint8_t *user_data, size_t capacity,
                              size_t *size)
{
    if (!part_is_valid(part) || (!user_data && capacity > 0) || !size)
        return NOK_ERROR_ARGUMENT;

    uint8_t header[LONGEST_HEADER] = {
        0, ELEMENT_PORTS, 4, (uint8_t)(part->port >> 8), (uint8_t)part->port, 0, 0};
    size_t length = 7;
    if (part->total > 1) {
        const bool wide = part->reference > UINT8_MAX;

        header[length++] = wide ? ELEMENT_WIDE_CONCATENATION : ELEMENT_CONCATENATION;
        header[length++] = wide ? 4 : 3;
        if (wide)
            header[length++] = (uint8_t)(part->reference >> 8);
        header[length++] = (uint8_t)part->reference;
        header[length++] = part->total;
        header[length++] = part->number;
    }
    header[0] = (uint8_t)(length - 1);

    *size = 0;
    if (part->size > NOK_MAX_USER_DATA - length)
        return NOK_ERROR_LIMIT;
    *size = length + part->size;
    if (!user_data || *size > capacity)
        return NOK_ERROR_BUFFER;
    memcpy(user_data, header, length);
    if (part->size > 0)
        memcpy(user_data + length, part->data, part->size);
    return NOK_OK;
}

struct header_reader {
    const uint8_t *bytes;
    size_t at;
    const struct nok_listener *listener;
};

static struct span bytes_at(size_t at, size_t count)
{
    return (struct span){at * 8, (at + count) * 8};
}

/* Reads a big-endian number that is known to lie within the header. */
static unsigned read_number(struct header_reader *in, size_t width, const char *name)
{
    unsigned value = 0;

    for (size_t i = 0; i < width; i++)
        value = value << 8 | in->bytes[in->at + i];
    if (in->listener && in->listener->field)
        nok__report(in->listener, NOK_OK, bytes_at(in->at, width), "%s %u", name, value);
    in->at += width;
    return value;
}

static enum nok_status read_element(struct header_reader *in, size_t end, struct nok_part *part)
{
    const size_t start = in->at;

    if (end - start < 2 || end - start - 2 < in->bytes[start + 1])
        return nok__report(in->listener, NOK_ERROR_HEADER, bytes_at(start, 1),
                           "this element runs past the end of the user data header");

    const unsigned id = in->bytes[start];
    const bool ports = id == ELEMENT_PORTS || id == ELEMENT_SHORT_PORTS;
    const bool concatenation = id == ELEMENT_CONCATENATION || id == ELEMENT_WIDE_CONCATENATION;
    const size_t width = id == ELEMENT_PORTS || id == ELEMENT_WIDE_CONCATENATION ? 2 : 1;
    const size_t expected = ports ? 2 * width : width + 2;

    read_number(in, 1, ports ? "ports: element" : concatenation ? "parts: element" : "element");
    const size_t length = read_number(in, 1, "element length");
    if ((ports || concatenation) && length != expected)
        return nok__report(in->listener, NOK_ERROR_HEADER, bytes_at(start + 1, 1),
                           "header element %u has length %zu; expected %zu", id, length, expected);

    if (ports) {
        part->port = (uint16_t)read_number(in, width, "destination port");
        read_number(in, width, "source port");
    } else if (concatenation) {
        struct nok_part placed = *part;

        placed.reference = (uint16_t)read_number(in, width, "reference");
        placed.total = (uint8_t)read_number(in, 1, "total parts");
        placed.number = (uint8_t)read_number(in, 1, "part number");
        if (part_is_valid(&placed))
            *part = placed;
        else
            nok__report(in->listener, NOK_WARNING_HEADER, bytes_at(in->at - 1, 1),
                        "there is no part %u of %u; ignored this element, as handsets are to",
                        placed.number, placed.total);
    }
    while (in->at < start + 2 + length)
        read_number(in, 1, "ignored byte");
    return NOK_OK;
}

enum nok_status nok_sms_read(const uint8_t *user_data, size_t size, struct nok_part *part,
                             const struct nok_listener *listener)
{
    struct header_reader in = {user_data, 0, listener};
    enum nok_status status = NOK_OK;

    if ((!user_data && size > 0) || !part || !listener_is_valid(listener))
        return NOK_ERROR_ARGUMENT;
    *part = (struct nok_part){.total = 1, .number = 1};
    if (size == 0 || user_data[0] >= size)
        return nok__report(listener, NOK_ERROR_HEADER, bytes_at(size, 0),
                           "the message is cut short inside its user data header");

    const size_t end = read_number(&in, 1, "user data header length") + (size_t)1;
    while (status == NOK_OK && in.at < end)
        status = read_element(&in, end, part);
    part->data = user_data + end;
    part->size = size - end;
    return status;
}

static enum nok_status check_port(unsigned port, const struct nok_listener *listener)
{
    static const struct {
        uint16_t port;
        const char *content;
    } known[] = {
        {5506, "an operator logo"}, {5507, "a group logo"}, {5514, "a picture message"},
        {9204, "a vCard"},          {9205, "a vCalendar"},  {226, "a vCard"},
        {228, "a vCalendar"},       {2948, "a WAP push"},
    };
    const char *content = "another application";

    if (port == 0 || port == NOK_PORT)
        return NOK_OK;
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (known[i].port == port)
            content = known[i].content;
    return nok__report(listener, NOK_ERROR_PORT, nowhere,
                       "the message is for port %u (hex %04X), %s; a ringtone's is %d (hex %04X)",
                       port, port, content, NOK_PORT, (unsigned)NOK_PORT);
}

/* Sorts the parts by number, leaving NULL for a missing one. */
static enum nok_status sort_parts(const struct nok_part *parts, size_t count,
                                  const struct nok_part **sorted,
                                  const struct nok_listener *listener)
{
    for (const struct nok_part *part = parts; part < parts + count; part++) {
        if (!part_is_valid(part) || part->size > SIZE_MAX / NOK_MAX_PARTS)
            return NOK_ERROR_ARGUMENT;
        if (check_port(part->port, listener) != NOK_OK)
            return NOK_ERROR_PORT;
        if (part->reference != parts->reference || part->total != parts->total)
            return nok__report(listener, NOK_ERROR_CONFLICT, nowhere,
                               "the parts differ in their reference or total");

        const struct nok_part *twin = sorted[part->number - 1];
        if (twin && (twin->size != part->size ||
                     (part->size > 0 && memcmp(twin->data, part->data, part->size) != 0)))
            return nok__report(listener, NOK_ERROR_CONFLICT, nowhere,
                               "two different messages are part %u of %u with reference %u",
                               part->number, part->total, part->reference);
        sorted[part->number - 1] = part;
    }
    return NOK_OK;
}

static enum nok_status report_missing(const struct nok_part *first,
                                      const struct nok_part *const *sorted,
                                      const struct nok_listener *listener)
{
    char list[LISTED_PARTS * sizeof ", 255" + sizeof ", ..."] = "";
    size_t length = 0;
    size_t missing = 0;

    for (unsigned number = 1; number <= first->total; number++) {
        if (sorted[number - 1] || missing++ > LISTED_PARTS)
            continue;
        length += (size_t)snprintf(list + length, sizeof list - length,
                                   missing > LISTED_PARTS ? ", ..." : ", %u", number);
    }
    return nok__report(listener, NOK_ERROR_MISSING_PART, nowhere,
                       "missing part%s %s of %u of the message with reference %u",
                       missing > 1 ? "s" : "", list + 2, first->total, first->reference);
}

enum nok_status nok_sms_join(const struct nok_part *parts, size_t count, uint8_t *payload,
                             size_t capacity, size_t *size, const struct nok_listener *listener)
{
    const struct nok_part *sorted[NOK_MAX_PARTS] = {NULL};

    if (!parts || count == 0 || (!payload && capacity > 0) || !size || !listener_is_valid(listener))
        return NOK_ERROR_ARGUMENT;
    *size = 0;

    const enum nok_status status = sort_parts(parts, count, sorted, listener);
    if (status != NOK_OK)
        return status;

    size_t joined = 0;
    for (; joined < parts->total && sorted[joined]; joined++) {
        const struct nok_part *part = sorted[joined];

        if (payload && part->size > 0 && *size + part->size <= capacity)
            memcpy(payload + *size, part->data, part->size);
        *size += part->size;
    }
    if (*size > capacity)
        return NOK_ERROR_BUFFER;
    return joined < parts->total ? report_missing(parts, sorted, listener) : NOK_OK;
}
