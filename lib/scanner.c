#include "scanner.h"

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
