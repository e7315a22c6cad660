/* The records of the type json, of which only the payload is read. */
#include "receiver.h"

/* Takes a JSON string, and returns it without its quotes; the text starts after the first. */
static struct text take_string(struct text *text)
{
    struct text string = {text->start, text->start};

    while (string.end < text->end && *string.end != '"')
        string.end += *string.end == '\\' && text->end - string.end > 1 ? 2 : 1;
    text->start = string.end + (string.end < text->end);
    return string;
}

/* A record on one line, or a member or warning of one that has been spread over several. */
bool is_record(struct text line)
{
    text_take(&line, "[");
    const bool record = text_take(&line, "{");

    line = text_trim(line);
    if (!text_take(&line, "\""))
        return false;

    struct text string = take_string(&line);
    if (record || text_starts_with(text_trim(line), ":"))
        return true;
    for (int field = 0; field < 2; field++) /* a warning opens with LINE:COLUMN: */
        text_take_until(&string, ":");
    return text_starts_with(string, " ");
}

void read_record(struct receiver *receiver, struct text line)
{
    const size_t findings = receiver->findings;
    struct text rest = line;

    gather_close(receiver);
    for (text_take_until(&rest, "\""); !text_is_empty(rest); text_take_until(&rest, "\"")) {
        const struct text key = take_string(&rest);

        rest = text_trim(rest);
        if (!text_take(&rest, ":"))
            continue;
        rest = text_trim(rest);
        if (text_equals(key, "error")) {
            gather_refuse(receiver, key, "this record is of a tune that could not be converted");
        } else if (text_equals(key, "payload") && text_take(&rest, "\"")) {
            gather_open(receiver, FORM_UNKNOWN, rest.start);
            gather_hex(receiver, take_string(&rest));
        }
    }
    if (findings == receiver->findings && *line.start == '{')
        gather_refuse(receiver, text_first(line, 1), "expected a record with a \"payload\"");
    gather_close(receiver);
}
