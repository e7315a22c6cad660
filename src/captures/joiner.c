/* Hex may be wrapped anywhere, and a line may also be a message of its own: this decides which. */
#include <string.h>

#include "receiver.h"
#include "utf8.h"

void gather_close(struct receiver *receiver)
{
    struct message *message = &receiver->message;
    const bool odd = message->digits.count % 2 != 0;

    if (message->form != FORM_NONE && !message->broken) {
        if (odd)
            diagnose(receiver->diagnostics, fault_severity(receiver), &message->origin.place,
                     "byte %zu, bit 4: the hex ends in half a byte; a digit is missing or extra",
                     message->digits.count / 2);
        if (!odd || reads_up_to_fault(receiver))
            open_envelope(receiver, message);
    }
    settle(receiver, &message->origin.place);
    *message = (struct message){.form = FORM_NONE};
}

/* A line may hold thousands of messages, so the count of columns goes on from the last. */
static struct place place_at(struct receiver *receiver, const char *at)
{
    for (; receiver->counted < at; receiver->counted++)
        receiver->column += !utf8_is_continuation(*receiver->counted);
    while (receiver->counted > at)
        receiver->column -= !utf8_is_continuation(*--receiver->counted);
    return (struct place){.source = receiver->input->name,
                          .line = receiver->line->number,
                          .column = receiver->column};
}

void gather_open(struct receiver *receiver, enum form form, const char *at)
{
    struct message *message = &receiver->message;

    gather_close(receiver);
    *message = (struct message){.form = form,
                                .origin.place = place_at(receiver, at),
                                .digits = {receiver->message_bytes, 0}};
    memcpy(message->origin.party, receiver->party, PARTY_SIZE);
    receiver->party[0] = '\0';
    receiver->findings++;
}

void gather_fail(struct receiver *receiver, struct text piece, const char *message)
{
    enum {
        CONTEXT = 200 /* bytes: more than an excerpt shows */
    };
    const struct text line = receiver->line->text;
    struct place place = place_at(receiver, piece.start);

    place.piece = piece;
    place.text = text_first((struct text){piece.start, line.end}, CONTEXT);
    place.text.start = piece.start - line.start > CONTEXT ? piece.start - CONTEXT : line.start;
    if (receiver->message.form == FORM_NONE)
        gather_open(receiver, FORM_UNKNOWN, piece.start);
    if (!receiver->message.broken)
        diagnose(receiver->diagnostics, ERROR, &place, "%s", message);
    receiver->message.broken = true;
}

void gather_refuse(struct receiver *receiver, struct text piece, const char *message)
{
    gather_open(receiver, FORM_UNKNOWN, piece.start);
    gather_fail(receiver, piece, message);
}

void gather_append(struct receiver *receiver, struct digits digits)
{
    struct message *message = &receiver->message;

    if (message->digits.count + digits.count > TEXT_LIMIT) {
        gather_fail(receiver, text_first(receiver->line->text, 0),
                    "the message is over the limit of " TEXT_LIMIT_NAME " of hex");
        return;
    }
    for (size_t i = 0; i < digits.count; i++)
        digits_add(&message->digits, digits.bytes[i / 2] >> (i % 2 == 0 ? 4 : 0) & 0xFU);
}

void gather_hex(struct receiver *receiver, struct text hex)
{
    struct digits digits = {receiver->line_bytes, 0};
    const char *stray = hex_parse(hex, &digits);

    gather_append(receiver, digits);
    if (stray)
        gather_fail(receiver, (struct text){stray, stray}, "expected a hex digit");
}

static bool is_padding(struct digits digits)
{
    for (size_t i = 0; i < (digits.count + 1) / 2; i++)
        if (digits.bytes[i] != 0)
            return false;
    return true;
}

static bool goes_on(const struct message *message, struct digits digits)
{
    if (message->form == FORM_NONE)
        return false;
    if (opens_message(digits.bytes, digits.count / 2))
        return !message->broken && message_awaits_data(message);
    return message->broken || is_padding(digits) || !message_is_complete(message);
}

void gather_line(struct receiver *receiver, struct digits digits, const char *at)
{
    if (!goes_on(&receiver->message, digits))
        gather_open(receiver, FORM_UNKNOWN, at);
    gather_append(receiver, digits);
}
