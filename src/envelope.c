/* Tells by a message's bytes which envelope it is in, and takes that off. */
#include <string.h>

#include "pdu.h"
#include "view.h"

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

static bool has_header(const uint8_t *bytes, size_t size)
{
    return resembles_header(bytes, size) || has_sound_header(bytes, size);
}

/* Nothing says whether the SMSC field is there, so take the reading that fits better. */
static bool find_pdu(const uint8_t *bytes, size_t size, struct pdu *best)
{
    unsigned best_fit = 0;

    for (unsigned reading = 0; reading < 2 && !opens_payload(bytes, size); reading++) {
        struct pdu pdu;

        if (!pdu_read(bytes, size, reading == 0, &pdu, NULL))
            continue;

        const bool header = pdu.has_header && has_header(bytes + pdu.start, size - pdu.start);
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
    if (message->form == FORM_SCKL || opens_payload(bytes, size) || !has_header(bytes, size))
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
    return size == 0 ||
           (message->form != FORM_SCKL && has_header(bytes, size) && size == bytes[0] + (size_t)1);
}

bool take_sckl_header(struct text *text, struct message *message)
{
    struct digits digits = {message->sckl_header, 0};

    if (!text_take(text, "//sckl"))
        return false;
    for (; !text_is_empty(*text) && hex_value((uint8_t)*text->start) >= 0; text->start++) {
        if (digits.count == 2 * sizeof message->sckl_header)
            return false;
        digits_add(&digits, (unsigned)hex_value((uint8_t)*text->start));
    }
    message->sckl_size = digits.count / 2;
    return digits.count == 4 || digits.count == 8 || digits.count == 14;
}

static void open_sckl(struct receiver *receiver, const struct message *message)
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
    const uint8_t *header = message->sckl_header;
    struct view view = {
        receiver, &message->origin.place, "//SCKL header", header, message->sckl_size, 0, ERROR};

    view_open(&view);
    for (size_t i = 0, at = 0; i < FIELDS && at < view.size; at += fields[i++].size) {
        char meaning[MESSAGE_SIZE];

        values[i] = fields[i].size == 2 ? (unsigned)header[at] << 8 | header[at + 1] : header[at];
        snprintf(meaning, sizeof meaning, "%s %u", fields[i].name, values[i]);
        view_field(&view, at * 8, fields[i].size * 8, meaning);
    }
    if (values[NUMBER] == 0 || values[NUMBER] > values[TOTAL]) {
        view_diagnose(&view, ERROR, (view.size - 1) * 8,
                      "there is no part %u of %u; parts count from 1 to the total", values[NUMBER],
                      values[TOTAL]);
        return;
    }
    reassemble(receiver,
               &(struct nok_part){.data = message->digits.bytes,
                                  .size = message->digits.count / 2,
                                  .port = (uint16_t)values[PORT],
                                  .reference = (uint16_t)values[REFERENCE],
                                  .total = (uint8_t)values[TOTAL],
                                  .number = (uint8_t)values[NUMBER]},
               &message->origin);
}

/* Reads the view's bytes from `start` to `end`. */
static void open_user_data(struct view *view, const struct nok_listener *listener, size_t start,
                           size_t end, const struct origin *origin)
{
    struct nok_part part;

    view->base = start * 8;
    if (nok_sms_read(view->bytes + start, end - start, &part, listener) == NOK_OK)
        reassemble(view->receiver, &part, origin);
}

/* A text message carries a ringtone only behind a //SCKL header. */
static void open_text(const struct view *view, const struct pdu *pdu, const struct origin *origin)
{
    char characters[UINT8_MAX];
    uint8_t bytes[UINT8_MAX];
    struct message inner = {.form = FORM_SCKL, .origin = *origin, .digits = {bytes, 0}};
    struct text text = {characters, characters};

    if (pdu->alphabet == ALPHABET_7_BIT && pdu->end <= view->size)
        text.end += pdu_text(view->bytes, pdu, characters);
    if (take_sckl_header(&text, &inner) && !hex_parse(text, &inner.digits) &&
        inner.digits.count % 2 == 0)
        open_sckl(view->receiver, &inner);
    else
        view_diagnose(view, ERROR, pdu->start * 8,
                      "the message %s is text (data coding %02X), not a ringtone; expected 8-bit "
                      "data (F5)",
                      origin->party, pdu->coding);
}

static void open_pdu(struct view *view, struct pdu *pdu, struct origin origin)
{
    struct receiver *receiver = view->receiver;
    const struct nok_listener listener = view_open(view);

    pdu_read(view->bytes, view->size, pdu->has_smsc, pdu, &listener);
    origin.party[0] = '\0';
    add_party(origin.party, pdu->submit ? "to" : "from", text_of(pdu->address));
    if (pdu->alphabet != ALPHABET_8_BIT) {
        open_text(view, pdu, &origin);
        return;
    }

    if (pdu->end > view->size) {
        view_diagnose(view, fault_severity(receiver), view->size * 8,
                      "the user data is cut short after %zu of its %zu bytes",
                      view->size - pdu->start, pdu->length);
        /* A gap before a later part would shift all of its notes. */
        struct nok_part part;
        if (!reads_up_to_fault(receiver) ||
            (pdu->has_header &&
             nok_sms_read(view->bytes + pdu->start, view->size - pdu->start, &part, NULL) ==
                 NOK_OK &&
             part.total > 1))
            return;
        pdu->end = view->size;
    }
    if (pdu->end < view->size)
        view_diagnose(view, WARNING, pdu->end * 8,
                      "ignored %zu more after the %zu bytes of user data", view->size - pdu->end,
                      pdu->length);
    if (pdu->has_header)
        open_user_data(view, &listener, pdu->start, pdu->end, &origin);
    else
        read_payload(receiver, view->bytes + pdu->start, pdu->end - pdu->start, &origin.place);
}

void open_envelope(struct receiver *receiver, const struct message *message)
{
    const uint8_t *bytes = message->digits.bytes;
    const size_t size = message->digits.count / 2;
    struct view view = {receiver, &message->origin.place, "PDU", bytes, size, 0, ERROR};
    struct pdu pdu;

    if (message->form == FORM_SCKL) {
        open_sckl(receiver, message);
    } else if (message->form == FORM_UNKNOWN && find_pdu(bytes, size, &pdu)) {
        open_pdu(&view, &pdu, message->origin);
    } else if (message->form == FORM_USER_DATA ||
               (!opens_payload(bytes, size) && has_header(bytes, size))) {
        view.name = "user data";

        const struct nok_listener listener = view_open(&view);
        open_user_data(&view, &listener, 0, size, &message->origin);
    } else {
        read_payload(receiver, bytes, size, &message->origin.place);
    }
}
