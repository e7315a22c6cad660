/* The payload as it is, and as the text that gateways and modems take. */
#include "text/hex.h"
#include "writers.h"

enum {
    SUBMIT_WITH_HEADER = 0x41,
    ADDRESS_NATIONAL = 0x81,
    ADDRESS_INTERNATIONAL = 0x91,
    LONGEST_SUBMIT = 7 + ADDRESS_DIGITS / 2 + NOK_MAX_USER_DATA,
};

size_t part_user_data(const struct nok_part *part, uint8_t user_data[NOK_MAX_USER_DATA])
{
    size_t size = 0;

    nok_sms_write(part, user_data, NOK_MAX_USER_DATA, &size); /* what was split always fits */
    return size;
}

static void print_hex_line(struct stream *out, const uint8_t *bytes, size_t size)
{
    put_hex(out, bytes, size);
    put_byte(out, '\n');
}

void write_hex(struct stream *out, const struct result *result)
{
    print_hex_line(out, result->payload, result->size);
}

void write_ott(struct stream *out, const struct result *result)
{
    put_bytes(out, result->payload, result->size);
}

void write_ozeki(struct stream *out, const struct result *result)
{
    put_string(out, "MessageType: SMS:BINARY:RINGTONE\nMessageData: ");
    write_hex(out, result);
}

void write_udh(struct stream *out, const struct result *result)
{
    uint8_t user_data[NOK_MAX_USER_DATA];

    for (size_t i = 0; i < result->part_count; i++)
        print_hex_line(out, user_data, part_user_data(&result->parts[i], user_data));
}

void write_sckl(struct stream *out, const struct result *result)
{
    for (size_t i = 0; i < result->part_count; i++) {
        const struct nok_part *part = &result->parts[i];

        put_format(out, "//SCKL%04X", part->port);
        if (part->total > 1)
            put_format(out, "%04X%02X%02X%02X", part->port, part->reference, part->total,
                       part->number);
        put_byte(out, ' ');
        print_hex_line(out, part->data, part->size);
    }
}

static void print_escaped(struct stream *out, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        put_byte(out, '%');
        put_hex(out, &bytes[i], 1);
    }
}

void write_kannel(struct stream *out, const struct result *result)
{
    const bool international = result->recipient[0] == '+';
    uint8_t user_data[NOK_MAX_USER_DATA];

    for (size_t i = 0; i < result->part_count; i++) {
        const size_t size = part_user_data(&result->parts[i], user_data);

        put_format(out, "to=%s%s&coding=1&alt-dcs=1&udh=", international ? "%2B" : "",
                   result->recipient + international);
        print_escaped(out, user_data, size - result->parts[i].size);
        put_string(out, "&text=");
        print_escaped(out, result->parts[i].data, result->parts[i].size);
        put_byte(out, '\n');
    }
}

/* An SMS-SUBMIT of 3GPP TS 23.040, without the SMSC field. Returns its size. */
static size_t pdu_submit(const char *recipient, const uint8_t *user_data, size_t size,
                         uint8_t pdu[LONGEST_SUBMIT])
{
    const bool international = recipient[0] == '+';
    const char *digits = recipient + international;
    const size_t count = strlen(digits);
    size_t at = 0;

    pdu[at++] = SUBMIT_WITH_HEADER;
    pdu[at++] = 0; /* the modem fills in the message reference */
    pdu[at++] = (uint8_t)count;
    pdu[at++] = international ? ADDRESS_INTERNATIONAL : ADDRESS_NATIONAL;
    for (size_t i = 0; i < count; i += 2)
        pdu[at++] = (uint8_t)((i + 1 < count ? digits[i + 1] - '0' : 0xF) << 4 | (digits[i] - '0'));
    pdu[at++] = 0; /* protocol id */
    pdu[at++] = NOK_DATA_CODING;
    pdu[at++] = (uint8_t)size;
    memcpy(pdu + at, user_data, size);
    return at + size;
}

void write_pdu(struct stream *out, const struct result *result)
{
    uint8_t user_data[NOK_MAX_USER_DATA];
    uint8_t pdu[LONGEST_SUBMIT];

    for (size_t i = 0; i < result->part_count; i++) {
        const size_t size = pdu_submit(result->recipient, user_data,
                                       part_user_data(&result->parts[i], user_data), pdu);

        put_format(out, "AT+CMGS=%zu\n00", size); /* 00, the default SMSC, is not counted */
        print_hex_line(out, pdu, size);
    }
}
