#include "long_lines.h"

#include <string.h>

#include "header.h"
#include "literals.h"
#include "margins.h"

enum {
    ENOUGH = 1 << 16 /* bytes, after which a list of strings is cut before its next tune */
};

void join_lines(struct long_lines *lines, struct line *line)
{
    struct line *next = &lines->ahead;
    struct header header;
    size_t size = text_size(line->text);

    if (line->too_long || size > TEXT_LIMIT || !ends_before_joint(line->text) ||
        is_comment(text_trim(line->text)))
        return;
    memcpy(lines->joined, line->text.start, size);
    for (bool open = true; open && input_line(lines->input, next);) {
        const bool escaped = lines->joined[size - 1] == '\\';

        lines->has_ahead = next->too_long || !(escaped || starts_after_joint(next->text)) ||
                           (size > ENOUGH && find_header(next->text, &header));
        if (lines->has_ahead)
            break;
        lines->joined[size++] = '\n';
        memcpy(lines->joined + size, next->text.start, text_size(next->text));
        size += text_size(next->text);
        line->guessed |= next->guessed;

        const struct text text = text_trim(next->text);
        open = size < TEXT_LIMIT &&
               (text_is_empty(text) || is_comment(text) || ends_before_joint(text));
    }
    line->text = (struct text){lines->joined, lines->joined + size};
    line->too_long = size >= TEXT_LIMIT && find_header(line->text, &header);
}
