/* Tells what each line of a capture is, and passes it to the reader for that notation. */
#include <string.h>

#include "compiler.h"
#include "receiver.h"
#include "tunes/header.h"

static bool opens_tune(struct text line)
{
    struct header header;

    return find_header(line, &header);
}

static bool is_sckl(struct text line)
{
    return text_starts_with(line, "//sckl");
}

static void read_sckl(struct receiver *receiver, struct text line)
{
    struct text data = line;

    gather_open(receiver, FORM_SCKL, line.start);
    if (take_sckl_header(&data, &receiver->message))
        gather_hex(receiver, data);
    else
        gather_fail(receiver, (struct text){line.start, data.start},
                    "expected 4, 8 or 14 hex digits after //SCKL, and then a space");
}

static bool is_ozeki(struct text line)
{
    return text_starts_with(line, "messagetype:") || text_starts_with(line, "messagedata:");
}

static void read_ozeki(struct receiver *receiver, struct text line)
{
    const bool is_data = text_equals(text_take_until(&line, ":"), "messagedata");
    const struct text value = text_trim(line);

    if (is_data) {
        gather_open(receiver, FORM_UNKNOWN, value.start);
        gather_hex(receiver, value);
    } else if (text_equals(value, "sms:binary:ringtone")) {
        gather_close(receiver);
    } else {
        gather_refuse(receiver, value, "expected the message type SMS:BINARY:RINGTONE");
    }
}

static bool is_modem_talk(struct text line)
{
    static const char *const whole[] = {"ok", "error", "ring", "at", "atz", "ate0", "ate1"};

    for (size_t i = 0; i < COUNT_OF(whole); i++)
        if (text_equals(line, whole[i]))
            return true;
    return text_starts_with(line, "at+") || text_starts_with(line, "at^") ||
           text_starts_with(line, "at&") ||
           (text_starts_with(line, "+c") && text_has_any(line, ":") && !opens_tune(line));
}

/* In text mode the line before a message names the other party: +CMGR: "REC READ","+4477..". */
static void read_modem_talk(struct receiver *receiver, struct text line)
{
    const char *role = text_starts_with(line, "at") ? "to" : "from";

    gather_close(receiver);
    receiver->party[0] = '\0';
    for (text_take_until(&line, "\""); !text_is_empty(line); text_take_until(&line, "\"")) {
        const struct text quoted = text_take_until(&line, "\"");

        if (!text_starts_with(quoted, "rec ") && !text_starts_with(quoted, "sto ")) {
            add_party(receiver->party, role, quoted);
            return;
        }
    }
}

static bool is_remark(struct text line)
{
    return text_starts_with(line, "//") ? !is_sckl(line)
                                        : text_starts_with(line, "#") && !opens_tune(line);
}

static const struct notation {
    bool (*matches)(struct text line);
    void (*read)(struct receiver *receiver, struct text line);
} notations[] = {
    {is_record, read_record},         {is_sckl, read_sckl},
    {is_ozeki, read_ozeki},           {is_query, read_query},
    {is_modem_talk, read_modem_talk},
};

static const struct notation *notation_of(struct text line)
{
    for (size_t i = 0; i < COUNT_OF(notations); i++)
        if (notations[i].matches(line))
            return &notations[i];
    return NULL;
}

/* Hex with colons between its bytes can look like controls, as in 3A:B4:00. */
static bool is_rtttl(struct text line)
{
    return opens_tune(line) &&
           (text_has_any(line, "=,") || !is_one_of((uint8_t)*line.start, "0123456789"));
}

static void read_hex(struct receiver *receiver, struct text line)
{
    struct digits digits = {receiver->line_bytes, 0};
    const char *stray = hex_parse(line, &digits);
    struct digits after = {receiver->line_bytes + TEXT_LIMIT, 0};

    receiver->brackets = 0;
    if (!stray) {
        if (digits.count > 0)
            gather_line(receiver, digits, line.start);
        return;
    }

    /* One wrong character in hex is damage; a line with more is something else. */
    struct text rest = text_first((struct text){stray, line.end}, TEXT_LIMIT);
    text_next(&rest);
    if (receiver->message.broken || opens_message(digits.bytes, digits.count / 2) ||
        digits.count >= 8 || !hex_parse(rest, &after)) {
        gather_line(receiver, digits, line.start);
        gather_fail(receiver, (struct text){stray, stray}, "expected a hex digit");
    } else {
        gather_refuse(
            receiver, line,
            "expected a ringtone as hex, an array, a PDU, //SCKL text, a query string or JSON");
        gather_close(receiver);
    }
}

/* A terminal's log has the modem's prompt before a PDU, and the key that sends it after. */
static struct text strip_prompt(struct text line)
{
    line = text_trim(line);
    text_take(&line, ">");
    if (text_size(line) >= 2 && memcmp(line.end - 2, "^Z", 2) == 0)
        line.end -= 2;
    return text_trim(line);
}

static void read_line(struct receiver *receiver, struct text line)
{
    receiver->counted = line.start;
    receiver->column = 1;
    line = strip_prompt(line);
    if (receiver->line->too_long) {
        gather_refuse(receiver, text_first(line, 0),
                      "the line is over the limit of " TEXT_LIMIT_NAME);
        return;
    }
    if (text_is_empty(line) || (!receiver->in_comment && is_remark(line)))
        return;

    const struct notation *notation = receiver->in_comment ? NULL : notation_of(line);
    if (notation)
        notation->read(receiver, line);
    else if (receiver->brackets == 0 && !receiver->in_comment && is_rtttl(line))
        gather_refuse(receiver, text_first(line, 0),
                      "found RTTTL, not a binary ringtone; rtttl2nok reads it");
    else if (is_array(receiver, line))
        read_array(receiver, line);
    else
        read_hex(receiver, line);
}

static void read_binary(struct receiver *receiver, struct input *input)
{
    struct message message = {.form = FORM_UNKNOWN,
                              .origin.place = {.source = input->name, .line = 1, .column = 1}};
    size_t size = 0;
    const uint8_t *bytes = input_bytes(input, &size);

    receiver->findings++;
    if (size > TEXT_LIMIT) {
        diagnose(receiver->diagnostics, ERROR, &message.origin.place,
                 "the data is over the limit of " TEXT_LIMIT_NAME);
    } else if (!input->failed) {
        message.digits = (struct digits){memcpy(receiver->line_bytes, bytes, size), 2 * size};
        open_envelope(receiver, &message);
    }
    settle(receiver, &message.origin.place);
}

static void end_text(struct receiver *receiver)
{
    gather_close(receiver);
    receiver->brackets = 0;
    receiver->in_comment = false;
}

void receive_input(struct receiver *receiver, struct input *input)
{
    const bool operand = input->is_operand;
    struct line line;

    if (!operand)
        end_text(receiver);
    receiver->input = input;
    receiver->line = &line;
    if (input->encoding.binary)
        read_binary(receiver, input);
    else
        while (!receiver->out->failed && input_line(input, &line))
            read_line(receiver, line.text);
    receiver->line = NULL;
    receiver->message.broken |= input->failed;
    if (!operand)
        end_text(receiver);
}

void receive_end(struct receiver *receiver)
{
    end_text(receiver);
    reassembly_end(receiver);
}

bool is_captured_text(struct text operand)
{
    operand = text_trim(operand);
    if (notation_of(operand) || opens_tune(operand) || text_has_any(operand, ",{}[]()\n"))
        return true;

    /* Hex, even with a slip in it; a file name has a dot or a slash, or is mostly other letters. */
    size_t digits = 0;
    for (const char *at = operand.start; at < operand.end; at++)
        digits += hex_value((uint8_t)*at) >= 0 || is_one_of((uint8_t)*at, " x-\\\"");
    return !text_is_empty(operand) && !text_has_any(operand, "./") &&
           5 * digits >= 4 * text_size(operand);
}
