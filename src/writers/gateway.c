/* The payload as it is, and as the text that gateways and modems take. */
#include "captures/pdu.h"
#include "text/hex.h"
#include "writers.h"

size_t part_user_data(const struct nok_part *part, uint8_t user_data[NOK_MAX_USER_DATA])
{
    size_t size = 0;

    nok_sms_write(part, user_data, NOK_MAX_USER_DATA, &size); /* what was split always fits */
    return size;
}

static void print_hex_line(FILE *file, const uint8_t *bytes, size_t size)
{
    hex_print(file, bytes, size);
    putc_unlocked('\n', file);
}

void write_hex(FILE *file, const struct tone *tone)
{
    print_hex_line(file, tone->payload, tone->size);
}

void write_ott(FILE *file, const struct tone *tone)
{
    fwrite(tone->payload, 1, tone->size, file);
}

void write_ozeki(FILE *file, const struct tone *tone)
{
    fputs("MessageType: SMS:BINARY:RINGTONE\nMessageData: ", file);
    write_hex(file, tone);
}

void write_udh(FILE *file, const struct tone *tone)
{
    uint8_t user_data[NOK_MAX_USER_DATA];

    for (size_t i = 0; i < tone->part_count; i++)
        print_hex_line(file, user_data, part_user_data(&tone->parts[i], user_data));
}

void write_sckl(FILE *file, const struct tone *tone)
{
    for (size_t i = 0; i < tone->part_count; i++) {
        const struct nok_part *part = &tone->parts[i];

        fprintf(file, "//SCKL%04X", part->port);
        if (part->total > 1)
            fprintf(file, "%04X%02X%02X%02X", part->port, part->reference, part->total,
                    part->number);
        putc(' ', file);
        print_hex_line(file, part->data, part->size);
    }
}

static void print_escaped(FILE *file, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        putc('%', file);
        hex_print(file, &bytes[i], 1);
    }
}

void write_kannel(FILE *file, const struct tone *tone)
{
    const bool international = tone->recipient[0] == '+';
    uint8_t user_data[NOK_MAX_USER_DATA];

    for (size_t i = 0; i < tone->part_count; i++) {
        const size_t size = part_user_data(&tone->parts[i], user_data);

        fprintf(file, "to=%s%s&coding=1&alt-dcs=1&udh=", international ? "%2B" : "",
                tone->recipient + international);
        print_escaped(file, user_data, size - tone->parts[i].size);
        fputs("&text=", file);
        print_escaped(file, tone->parts[i].data, tone->parts[i].size);
        putc('\n', file);
    }
}

void write_pdu(FILE *file, const struct tone *tone)
{
    uint8_t user_data[NOK_MAX_USER_DATA];
    uint8_t pdu[LONGEST_SUBMIT];

    for (size_t i = 0; i < tone->part_count; i++) {
        const size_t size =
            pdu_submit(tone->recipient, user_data, part_user_data(&tone->parts[i], user_data), pdu);

        fprintf(file, "AT+CMGS=%zu\n00", size); /* 00, the default SMSC, is not counted */
        print_hex_line(file, pdu, size);
    }
}
