/* What the types json and ozeki say beside the payload: text to pass over, and refusals. */
#include "spellings.h"

/* Takes a JSON string, and returns it without its quotes. */
static struct text take_string(struct text *text)
{
    struct text string = {text->start + 1, text->start + 1};

    while (string.end < text->end && *string.end != '"')
        string.end += *string.end == '\\' && text->end - string.end > 1 ? 2 : 1;
    text->start = string.end + (string.end < text->end);
    return string;
}

/* A diagnostic opens with LINE:COLUMN: and a space. */
static bool opens_diagnostic(struct text text)
{
    if (!text_take(&text, "\""))
        return false;
    for (int field = 0; field < 2; field++) {
        const char *start = text.start;

        text.start = text_span(text, DECIMAL);
        if (text.start == start || !text_take(&text, ":"))
            return false;
    }
    return text_starts_with(text, " ");
}

static bool take_key(struct text *text, const char *quoted)
{
    struct text rest = *text;

    if (!text_take(&rest, quoted) || !text_take(&rest, ":"))
        return false;
    text_take(&rest, " ");
    *text = rest;
    return true;
}

bool spell_record(struct speller *speller, const char *at, struct piece *piece)
{
    struct record_state *record = &speller->record;
    struct text rest = {at, speller->line.end};

    if (record->skipping || (record->ours && take_key(&rest, "\"parts\""))) {
        const char *end = text_find(rest, ']');

        record->skipping = !end;
        rest.start = end ? end + 1 : rest.end;
    } else if (take_key(&rest, "\"error\"") && opens_diagnostic(rest)) {
        piece->stray = (struct text){at + 1, at + strlen("\"error")};
        piece->complaint = "this record is of a tune that could not be converted";
        take_string(&rest);
    } else if ((rest.start == at && opens_diagnostic(rest)) ||
               ((take_key(&rest, "\"source\"") || take_key(&rest, "\"title\"")) &&
                text_starts_with(rest, "\""))) {
        take_string(&rest);
    } else if (take_key(&rest, "\"notes\"") || take_key(&rest, "\"payload\"")) {
        record->ours |=
            !text_is_empty(rest) && (is_decimal(*rest.start) || text_starts_with(rest, "\"0"));
    }
    piece->span = (struct text){at, rest.start};
    return rest.start > at;
}

bool spell_ozeki(struct speller *speller, const char *at, struct piece *piece)
{
    struct text rest = {at, speller->line.end};

    if (at != speller->line.start || !text_take(&rest, "messagetype:"))
        return false;
    rest = text_trim(rest);
    piece->span = speller->line;
    if (text_starts_with(rest, "sms:") && !text_equals(rest, "sms:binary:ringtone") &&
        !text_equals(rest, "sms:binary:xml")) {
        piece->stray = rest;
        piece->complaint = "expected the message type SMS:BINARY:RINGTONE";
    }
    return true;
}
