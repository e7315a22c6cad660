/* Tells by a message's bytes which envelope it is in, and whether it is whole. */
#include <string.h>

#include "receiver.h"

/* A header's length, and then a port or concatenation element with its own length. */
static bool resembles_header(const uint8_t *bytes, size_t size)
{
    static const uint8_t elements[][2] = {{0x05, 4}, {0x04, 2}, {0x00, 3}, {0x08, 4}};

    for (size_t i = 0; size >= 3 && i < COUNT_OF(elements); i++)
        if (bytes[0] >= 4 && bytes[0] < NOK_MAX_USER_DATA && memcmp(bytes + 1, elements[i], 2) == 0)
            return true;
    return false;
}

static bool has_sound_header(const uint8_t *bytes, size_t size)
{
    struct nok_part part;

    return nok_sms_read(bytes, size, &part, NULL) == NOK_OK && (part.port != 0 || part.total > 1);
}

bool opens_header(const uint8_t *bytes, size_t size)
{
    return !opens_payload(bytes, size) &&
           (resembles_header(bytes, size) || has_sound_header(bytes, size));
}

/* Nothing says whether the SMSC field is there, so take the reading that fits better. */
bool find_pdu(const uint8_t *bytes, size_t size, struct pdu *best)
{
    unsigned best_fit = 0;

    for (unsigned reading = 0; reading < 2 && !opens_payload(bytes, size); reading++) {
        struct pdu pdu;

        if (!pdu_read(bytes, size, reading == 0, &pdu, NULL))
            continue;

        const bool header = pdu.has_header && opens_header(bytes + pdu.start, size - pdu.start);
        const unsigned fit = 2U * header + (pdu.end == size && (header || pdu.protocol == 0));
        if (fit > best_fit) {
            best_fit = fit;
            *best = pdu;
        }
    }
    return best_fit > (has_sound_header(bytes, size) ? 1 : 0);
}

/* The test is strict, since a wrapped line may start anywhere in a payload. */
bool opens_message(const uint8_t *bytes, size_t size)
{
    static const uint8_t nokia_ports[] = {0x05, 4, NOK_PORT >> 8};
    struct pdu pdu;

    if (opens_payload(bytes, size) || find_pdu(bytes, size, &pdu))
        return true;
    if (resembles_header(bytes, size) && size > 3 &&
        memcmp(bytes + 1, nokia_ports, sizeof nokia_ports) == 0)
        return true;
    return has_sound_header(bytes, size);
}

/* Whether the payload is good, and ends in an end byte rather than in zeros of its last song. */
static bool payload_is_complete(const uint8_t *payload, size_t size)
{
    static struct nok_note notes[NOK_MAX_NOTES];
    struct nok_song song = {.notes = notes, .capacity = NOK_MAX_NOTES};
    struct nok_cursor cursor = {{0}};
    enum nok_status status = NOK_OK;

    /* Each line asks again, so a payload that no SMS could carry is not asked about. */
    if (size == 0 || size > nok_sms_capacity(NOK_CARRIER_BINARY, NOK_MAX_PARTS) ||
        payload[size - 1] != 0)
        return false;
    while (status == NOK_OK)
        status = nok_decode(payload, size - 1, &song, &cursor, NULL);
    return status == NOK_END;
}

bool message_is_complete(const struct message *message)
{
    const uint8_t *bytes = message->digits.bytes;
    const size_t size = message->digits.count / 2;
    struct nok_part part;
    struct pdu pdu;

    if (message->digits.count % 2 != 0)
        return false;
    if (message->form == FORM_UNKNOWN && find_pdu(bytes, size, &pdu))
        return size >= pdu.end;
    if (message->form == FORM_SCKL || !opens_header(bytes, size))
        return payload_is_complete(bytes, size);
    if (nok_sms_read(bytes, size, &part, NULL) != NOK_OK)
        return false;
    return part.total > 1 ? size == NOK_MAX_USER_DATA : payload_is_complete(part.data, part.size);
}

bool message_awaits_data(const struct message *message)
{
    const uint8_t *bytes = message->digits.bytes;
    size_t size = message->digits.count / 2;
    struct pdu pdu;

    if (message->form == FORM_UNKNOWN && find_pdu(bytes, size, &pdu)) {
        bytes += pdu.start;
        size -= pdu.start;
    } else if (message->form == FORM_UNKNOWN && size > 0 && !opens_payload(bytes, size)) {
        /* A PDU that is wrapped right before its header has nothing to be known by yet. */
        if ((pdu_read(bytes, size, true, &pdu, NULL) && pdu.start == size && pdu.length > 0) ||
            (pdu_read(bytes, size, false, &pdu, NULL) && pdu.start == size && pdu.length > 0))
            return true;
    }
    return size == 0 || (message->form != FORM_SCKL && opens_header(bytes, size) &&
                         size == bytes[0] + (size_t)1);
}
