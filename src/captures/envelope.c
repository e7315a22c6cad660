/* Takes the PDU, user data header or //SCKL header off a message. */
#include <stdio.h>

#include "explain.h"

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
        receiver, &message->origin.place, "//SCKL header", header, message->sckl_size, 0, NULL};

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

/* If such a part is cut short, the next would go on in the middle of a note. */
static bool is_inner_part(const struct view *view, const struct pdu *pdu)
{
    struct nok_part part;

    return pdu->has_header &&
           nok_sms_read(view->bytes + pdu->start, view->size - pdu->start, &part, NULL) == NOK_OK &&
           part.number < part.total;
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
        if (!reads_up_to_fault(receiver) || is_inner_part(view, pdu))
            return;
        pdu->end = view->size;
    }
    if (pdu->end < view->size)
        view_diagnose(view, WARNING, pdu->end * 8,
                      "ignored what follows the %zu bytes of user data", pdu->length);
    if (pdu->has_header)
        open_user_data(view, &listener, pdu->start, pdu->end, &origin);
    else
        read_payload(receiver, view->bytes + pdu->start, pdu->end - pdu->start, &origin.place);
}

void open_envelope(struct receiver *receiver, const struct message *message)
{
    const uint8_t *bytes = message->digits.bytes;
    const size_t size = message->digits.count / 2;
    struct view view = {receiver, &message->origin.place, "PDU", bytes, size, 0, NULL};
    struct pdu pdu;

    if (message->form == FORM_SCKL) {
        open_sckl(receiver, message);
    } else if (message->form == FORM_UNKNOWN && find_pdu(bytes, size, &pdu)) {
        open_pdu(&view, &pdu, message->origin);
    } else if (message->form == FORM_USER_DATA || opens_header(bytes, size)) {
        view.name = "user data";

        const struct nok_listener listener = view_open(&view);
        open_user_data(&view, &listener, 0, size, &message->origin);
    } else {
        read_payload(receiver, bytes, size, &message->origin.place);
    }
}
