#include "scanner.h"

#include <string.h>

void nok__scan_any(struct scanner *in)
{
    uint32_t code = 0;

    do {
        in->at = in->next;
        if (in->at == in->end) {
            in->character = END_OF_TEXT;
            return;
        }
        code = utf8_next(in->text, in->end, &in->next);
    } while (is_blank(code));

    if (code >= 'A' && code <= 'Z')
        code += 'a' - 'A';
    in->character = code == '_' || code == SHARP_SIGN ? '#' : (int32_t)code;
}

struct quote nok__quote(const char *text, struct span span)
{
    struct quote quote = {""};
    size_t size = 0;
    size_t count = 0;

    for (size_t at = span.start; at < span.end;) {
        const uint32_t code = utf8_next(text, span.end, &at);

        if (is_blank(code))
            continue;
        if (count++ == QUOTE_CHARACTERS) {
            memcpy(quote.text + size, "...", sizeof "...");
            break;
        }
        size += utf8_encode(is_control(code) ? '?' : code, quote.text + size);
    }
    return quote;
}
