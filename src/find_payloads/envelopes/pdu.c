/* SMS-SUBMIT, SMS-DELIVER and SMS-STATUS-REPORT, as 3GPP TS 23.040 defines them. */
#include "envelopes.h"
#include "find_payloads/payloads.h"
#include "octets.h"

enum first_octet {
    TYPE_MASK = 0x03,
    TYPE_DELIVER = 0x00,
    TYPE_SUBMIT = 0x01,
    TYPE_REPORT = 0x02,
    VALIDITY_MASK = 0x18,
    VALIDITY_RELATIVE = 0x10,
    HEADER_PRESENT = 0x40,
};

enum address_type {
    ADDRESS_MARK = 0x80, /* set in every type of address */
    ADDRESS_INTERNATIONAL = 0x91,
    ADDRESS_KIND = 0x70,
    ADDRESS_TEXT = 0x50,
};

enum {
    TIME_OCTETS = 7,
    LONGEST_ADDRESS = 20, /* half octets */
    FILLER = 0xFF,        /* of a record on a SIM */
};

struct pdu {
    bool has_smsc;
    unsigned type;
    bool has_header;
    unsigned protocol;
    size_t coding_at;
    enum alphabet alphabet;
    char address[LONGEST_ADDRESS + 2]; /* of the sender, or of a submit's recipient */
    size_t length;                     /* of the user data: septets or octets */
    size_t start, end;                 /* of the user data, in bytes; the end is as announced */
};

/* Septets fill each octet from its low end. The few that differ from ASCII hold no hex. */
static size_t unpack(struct bytes packed, size_t first, size_t end, uint8_t *text)
{
    size_t count = 0;

    for (size_t septet = first; septet < end && (septet * 7 + 6) / 8 < packed.size; septet++) {
        const size_t at = septet * 7 / 8;
        const size_t shift = septet * 7 % 8;
        const unsigned pair =
            packed.data[at] | (shift > 1 ? (unsigned)packed.data[at + 1] << 8 : 0);
        const uint8_t code = pair >> shift & 0x7F;

        text[count++] = code == 0x00 ? '@' : code == 0x02 ? '$' : code == 0x11 ? '_' : code;
    }
    return count;
}

/* Two digits an octet, the first in the low half. `digits` may be NULL. */
static void read_digits(struct octets *in, const char *name, size_t count, char *digits)
{
    static const char names[] = "0123456789ABCDEF";

    for (size_t i = 0; i < count; i += 2) {
        const unsigned octet = take_octet(in);
        const char pair[] = {names[octet & 0xF], (char)(i + 1 < count ? names[octet >> 4] : 0), 0};

        EXPLAIN(in, "%s %s", name, pair);
        if (digits)
            memcpy(digits + i, pair, sizeof pair);
    }
}

static bool read_address(struct octets *in, const char *name, size_t count, char *address)
{
    const unsigned type = take_octet(in);
    const bool named = address && (type & ADDRESS_KIND) == ADDRESS_TEXT;

    EXPLAIN(in, "%s type %02X%s", name, type,
            type == ADDRESS_INTERNATIONAL ? ": international"
            : named                       ? ": a name"
                                          : "");
    if (count > LONGEST_ADDRESS || (count > 0 && !(type & ADDRESS_MARK)) || in->at > in->bytes.size)
        return false;
    if (!named) {
        read_digits(in, name, count, address);
        return true;
    }
    unpack(bytes_from(in->bytes, in->at), 0, count * 4 / 7, (uint8_t *)address);
    for (size_t i = 0; i < count; i += 2) {
        take_octet(in);
        EXPLAIN(in, "%s '%s', packed", name, address);
    }
    return true;
}

static bool read_smsc(struct octets *in)
{
    const size_t octets = take_octet(in);

    EXPLAIN(in, "SMSC length %zu%s", octets, octets == 0 ? ": the default SMSC" : "");
    return octets == 0 || read_address(in, "SMSC", 2 * (octets - 1), NULL);
}

/* Returns whether its month is one. */
static bool read_time(struct octets *in)
{
    static const char *const parts[TIME_OCTETS] = {"year",   "month",  "day",      "hour",
                                                   "minute", "second", "time zone"};
    char digits[TIME_OCTETS][3];

    for (size_t i = 0; i < TIME_OCTETS; i++)
        read_digits(in, parts[i], 2, digits[i]);
    return strcmp(digits[1], "12") <= 0 && strcmp(digits[2], "31") <= 0;
}

static void read_message(struct octets *in, unsigned validity, struct pdu *pdu)
{
    pdu->protocol = take_octet(in);
    EXPLAIN(in, "protocol id %02X", pdu->protocol);
    pdu->coding_at = in->at;
    pdu->alphabet = alphabet_of(take_octet(in));
    if (is_explained(in))
        explain_coding(in->view, pdu->coding_at);
    if (pdu->type == TYPE_DELIVER)
        read_time(in);
    for (size_t i = pdu->type == TYPE_DELIVER || validity == 0 ? 0
                    : validity == VALIDITY_RELATIVE            ? 1
                                                               : TIME_OCTETS;
         i > 0; i--) {
        const unsigned octet = take_octet(in);

        EXPLAIN(in, "validity period %02X", octet);
    }
    pdu->length = take_named(in, 1, "user data length");
    pdu->start = in->at;
    pdu->end = in->at + (pdu->alphabet == ALPHABET_7_BIT ? (pdu->length * 7 + 7) / 8 : pdu->length);
}

/* Reads up to the user data. False if this is no such PDU. */
static bool read_pdu(struct octets in, bool has_smsc, struct pdu *pdu)
{
    static const char *const types[] = {"SMS-DELIVER", "SMS-SUBMIT", "SMS-STATUS-REPORT"};

    *pdu = (struct pdu){.has_smsc = has_smsc};
    if (has_smsc && !read_smsc(&in))
        return false;

    const unsigned first = take_octet(&in);
    pdu->type = first & TYPE_MASK;
    pdu->has_header = first & HEADER_PRESENT;
    if (pdu->type > TYPE_REPORT)
        return false;
    EXPLAIN(&in, "%s%s", types[pdu->type], pdu->has_header ? ", with a user data header" : "");
    if (pdu->type != TYPE_DELIVER)
        take_named(&in, 1, "message reference");

    const char *party = pdu->type == TYPE_DELIVER ? "sender" : "recipient";
    const size_t digits = take_octet(&in);
    EXPLAIN(&in, "%s length %zu", party, digits);
    if (!read_address(&in, party, digits, pdu->address))
        return false;
    if (pdu->type != TYPE_REPORT) {
        read_message(&in, first & VALIDITY_MASK, pdu);
        return in.at <= in.bytes.size;
    }

    const bool sent = read_time(&in);
    const bool dated = read_time(&in) && sent && digits > 0;
    take_named(&in, 1, "status");
    pdu->start = pdu->end = in.at;
    return dated && in.at <= in.bytes.size;
}

/* The text of a 7-bit message starts afresh after any header. */
static size_t text_of_pdu(struct bytes run, const struct pdu *pdu, size_t most, uint8_t *text)
{
    const struct bytes data = bytes_from(run, pdu->start);
    const size_t first =
        pdu->has_header && data.size > 0 ? ((data.data[0] + (size_t)1) * 8 + 6) / 7 : 0;

    return unpack(data, first, first + most < pdu->length ? first + most : pdu->length, text);
}

static bool opens_with_ringtone(struct bytes run, const struct pdu *pdu)
{
    struct bytes data = bytes_from(run, pdu->start);
    uint8_t text[8];

    if (pdu->alphabet == ALPHABET_7_BIT)
        data = (struct bytes){text, text_of_pdu(run, pdu, sizeof text, text)};
    return opens_plainly(data) || text_starts_with(as_text(data), "//sckl") ||
           (data.size > 6 && memcmp(data.data, "\0/\0/\0S", 6) == 0);
}

static bool ends_exactly(struct bytes run, const struct pdu *pdu)
{
    while (run.size > pdu->end && run.data[run.size - 1] == FILLER)
        run.size--;
    return run.size == pdu->end;
}

/* How well a reading fits: 2 for what its data opens with, and 1 for its length. */
static unsigned fit_of(struct bytes run, const struct pdu *pdu)
{
    if (pdu->type == TYPE_REPORT)
        return run.size - pdu->end <= 4 || ends_exactly(run, pdu);

    const bool known =
        pdu->has_header ? opens_header(bytes_from(run, pdu->start)) : opens_with_ringtone(run, pdu);
    return 2U * known +
           (ends_exactly(run, pdu) && (known || (pdu->protocol == 0 && pdu->address[0])));
}

/* Nothing says whether the SMSC field is there, so take the reading that fits better. */
static unsigned find_pdu(struct bytes run, struct pdu *best, bool *awaits_data)
{
    unsigned best_fit = 0;

    for (unsigned reading = 0; reading < 2 && run.size >= 7; reading++) {
        struct pdu pdu;

        if (!read_pdu((struct octets){run, 0, NULL}, reading == 0, &pdu))
            continue;

        const unsigned fit = fit_of(run, &pdu);
        *awaits_data |= pdu.start == run.size && pdu.length > 0 && pdu.has_header &&
                        pdu.address[0] && pdu.protocol == 0 && pdu.alphabet == ALPHABET_8_BIT;
        if (fit > best_fit) {
            best_fit = fit;
            *best = pdu;
        }
    }
    return best_fit;
}

static enum fullness measure(struct bytes run, enum trust trust)
{
    struct pdu pdu;
    bool awaits_data = false;
    const unsigned fit = find_pdu(run, &pdu, &awaits_data);

    if (fit == 0) /* one that is wrapped right before its header has little to be known by */
        return awaits_data && trust == ON_ITS_OWN ? AWAITS_DATA : NO_MESSAGE;
    if (fit == 1 && (trust < ON_ITS_OWN || header_envelope.measure(run, trust) != NO_MESSAGE))
        return NO_MESSAGE;

    const struct bytes data = bytes_from(run, pdu.start);
    if (fit == 2 && pdu.has_header && trust < ON_ITS_OWN && !has_ringtone_header(data))
        return NO_MESSAGE;
    if (run.size >= pdu.end)
        return COMPLETE;
    return pdu.has_header && data.size == data.data[0] + (size_t)1 ? AWAITS_DATA : INCOMPLETE;
}

/* Narrows the user data to what is there. An inner part is of no use if it is cut short. */
static bool check_length(const struct view *view, struct pdu *pdu)
{
    const struct bytes data = bytes_from(view->bytes, pdu->start);
    struct nok_part part = {.total = 1, .number = 1};

    if (pdu->end < view->bytes.size && !ends_exactly(view->bytes, pdu))
        view_diagnose(view, WARNING, pdu->end * 8,
                      "ignored what follows the %zu bytes of user data", pdu->end - pdu->start);
    if (pdu->end <= view->bytes.size)
        return true;
    view_diagnose(view, fault_severity(view->reporter), view->bytes.size * 8,
                  "the user data is cut short after %zu of its %zu bytes", data.size,
                  pdu->end - pdu->start);
    pdu->end = view->bytes.size;
    if (pdu->has_header)
        nok_sms_read(data.data, data.size, &part, NULL);
    return reads_up_to_fault(view->reporter) && part.number >= part.total;
}

static bool unwrap(struct view *view, struct content *content)
{
    struct pdu pdu = {.has_smsc = true};
    bool awaits_data = false;

    if (find_pdu(view->bytes, &pdu, &awaits_data) == 0 &&
        !(read_pdu((struct octets){view->bytes, 0, NULL}, true, &pdu) &&
          pdu.start == view->bytes.size))
        pdu.has_smsc = false;
    if (pdu.type == TYPE_REPORT)
        return false;
    view_open(view);
    read_pdu((struct octets){view->bytes, 0, view}, pdu.has_smsc, &pdu);
    add_party(content->party, pdu.type == TYPE_SUBMIT ? "to" : "from", text_of(pdu.address));
    content->coding = view->bytes.data[pdu.coding_at];
    content->is_text = pdu.alphabet != ALPHABET_8_BIT;
    if (pdu.alphabet == COMPRESSED) {
        refuse_compressed(view, pdu.coding_at, content);
        return false;
    }
    if (!check_length(view, &pdu))
        return false;
    content->part.data = view->bytes.data + pdu.start;
    content->part.size = pdu.end - pdu.start;
    if (pdu.has_header && !read_header(view, pdu.start, pdu.end, &content->part))
        return false;
    if (pdu.alphabet == ALPHABET_7_BIT) {
        content->part.data = content->room;
        content->part.size =
            text_of_pdu((struct bytes){view->bytes.data, pdu.end}, &pdu, UINT8_MAX, content->room);
    }
    return true;
}

const struct envelope pdu_envelope = {"PDU", measure, unwrap};
