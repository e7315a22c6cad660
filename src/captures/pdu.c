#include "pdu.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "compiler.h"

enum first_octet {
    TYPE_MASK = 0x03,
    TYPE_DELIVER = 0x00,
    TYPE_SUBMIT = 0x01,
    VALIDITY_MASK = 0x18,
    VALIDITY_RELATIVE = 0x10,
    HEADER_PRESENT = 0x40,
};

enum address_type {
    ADDRESS_MARK = 0x80, /* set in every type of address */
    ADDRESS_INTERNATIONAL = 0x91,
};

enum {
    TIME_OCTETS = 7
};

/* Past the end it reads zeros, so the caller checks once. */
struct octet_reader {
    const uint8_t *bytes;
    size_t size;
    size_t at;
    const struct nok_listener *listener;
};

static unsigned take(struct octet_reader *in)
{
    return in->at++ < in->size ? in->bytes[in->at - 1] : 0;
}

/* Gives the meaning of the octet just taken. */
PRINTF_LIKE(2) static void explain(const struct octet_reader *in, const char *format, ...)
{
    char meaning[80];
    va_list arguments;

    if (!in->listener || !in->listener->field || in->at > in->size)
        return;
    va_start(arguments, format);
    vsnprintf(meaning, sizeof meaning, format, arguments);
    va_end(arguments);
    in->listener->field(in->listener->context,
                        &(struct nok_report){NOK_OK, (in->at - 1) * 8, 8, meaning});
}

/* Two digits an octet, the first in the low half. `digits` may be NULL. */
static void read_digits(struct octet_reader *in, const char *name, size_t count, char *digits)
{
    static const char names[] = "0123456789ABCDEF";

    for (size_t i = 0; i < count; i += 2) {
        const unsigned octet = take(in);
        const char pair[] = {names[octet & 0xF], (char)(i + 1 < count ? names[octet >> 4] : 0), 0};

        explain(in, "%s %s", name, pair);
        if (digits)
            memcpy(digits + i, pair, sizeof pair);
    }
}

static bool read_address(struct octet_reader *in, const char *name, size_t count, char *digits)
{
    const unsigned type = take(in);

    explain(in, "%s type %02X%s", name, type,
            type == ADDRESS_INTERNATIONAL ? ": international" : "");
    if (count > LONGEST_ADDRESS || (count > 0 && !(type & ADDRESS_MARK)))
        return false;
    read_digits(in, name, count, digits);
    return true;
}

static bool read_smsc(struct octet_reader *in)
{
    const size_t octets = take(in);

    explain(in, "SMSC length %zu%s", octets, octets == 0 ? ": the default SMSC" : "");
    return octets == 0 || read_address(in, "SMSC", 2 * (octets - 1), NULL);
}

/* 3GPP TS 23.038: the coding group says which bits give the alphabet. */
static enum alphabet alphabet_of(unsigned coding)
{
    if (coding >= 0xF0 || coding < 0x80) {
        if (coding & 0x04)
            return ALPHABET_8_BIT;
        return coding < 0x80 && coding & 0x08 ? ALPHABET_UCS2 : ALPHABET_7_BIT;
    }
    return coding >= 0xE0 ? ALPHABET_UCS2 : ALPHABET_7_BIT;
}

static void read_times(struct octet_reader *in, unsigned first)
{
    static const char *const parts[TIME_OCTETS] = {"year",   "month",  "day",      "hour",
                                                   "minute", "second", "time zone"};
    const unsigned validity = first & VALIDITY_MASK;

    if ((first & TYPE_MASK) == TYPE_DELIVER) {
        for (size_t i = 0; i < TIME_OCTETS; i++)
            read_digits(in, parts[i], 2, NULL);
        return;
    }
    for (size_t i = validity == 0                   ? 0
                    : validity == VALIDITY_RELATIVE ? 1
                                                    : TIME_OCTETS;
         i > 0; i--) {
        const unsigned octet = take(in);

        explain(in, "validity period %02X", octet);
    }
}

static void read_coding(struct octet_reader *in, struct pdu *pdu)
{
    static const char *const alphabets[] = {[ALPHABET_7_BIT] = "7-bit text",
                                            [ALPHABET_8_BIT] = "8-bit data",
                                            [ALPHABET_UCS2] = "UCS-2"};

    pdu->protocol = (uint8_t)take(in);
    explain(in, "protocol id %02X", pdu->protocol);
    pdu->coding = (uint8_t)take(in);
    pdu->alphabet = alphabet_of(pdu->coding);
    explain(in, "data coding %02X: %s", pdu->coding, alphabets[pdu->alphabet]);
}

bool pdu_read(const uint8_t *bytes, size_t size, bool has_smsc, struct pdu *pdu,
              const struct nok_listener *listener)
{
    struct octet_reader in = {bytes, size, 0, listener};

    *pdu = (struct pdu){.has_smsc = has_smsc};
    if (has_smsc && !read_smsc(&in))
        return false;

    const unsigned first = take(&in);
    if ((first & TYPE_MASK) > TYPE_SUBMIT)
        return false;
    pdu->submit = (first & TYPE_MASK) == TYPE_SUBMIT;
    pdu->has_header = first & HEADER_PRESENT;
    explain(&in, "%s%s", pdu->submit ? "SMS-SUBMIT" : "SMS-DELIVER",
            pdu->has_header ? ", with a user data header" : "");
    if (pdu->submit) {
        const unsigned reference = take(&in);

        explain(&in, "message reference %u", reference);
    }

    const char *party = pdu->submit ? "recipient" : "sender";
    const size_t digits = take(&in);
    explain(&in, "%s length %zu", party, digits);
    if (!read_address(&in, party, digits, pdu->address))
        return false;
    read_coding(&in, pdu);
    read_times(&in, first);

    pdu->length = take(&in);
    explain(&in, "user data length %zu", pdu->length);
    pdu->start = in.at;
    pdu->end = in.at + (pdu->alphabet == ALPHABET_7_BIT ? (pdu->length * 7 + 7) / 8 : pdu->length);
    return in.at <= size;
}

size_t pdu_text(const uint8_t *bytes, const struct pdu *pdu, char text[UINT8_MAX])
{
    const uint8_t *data = bytes + pdu->start;
    const size_t header_bits = pdu->has_header && pdu->length > 0 ? (data[0] + (size_t)1) * 8 : 0;
    size_t count = 0;

    /* Septets fill each octet from its low end, and start afresh after the header. */
    for (size_t septet = (header_bits + 6) / 7; septet < pdu->length; septet++) {
        const size_t at = septet * 7 / 8;
        const size_t shift = septet * 7 % 8;
        const unsigned pair = data[at] | (shift > 1 ? (unsigned)data[at + 1] << 8 : 0);

        text[count++] = (char)(pair >> shift & 0x7F);
    }
    return count;
}
