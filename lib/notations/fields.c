#include "fields.h"

static struct span line_at(const struct builder *builder, size_t start)
{
    size_t end = start;

    while (end < builder->source->size && builder->text[end] != '\n' && builder->text[end] != '\r')
        end++;
    return (struct span){start, end};
}

bool nok__find_field(const struct builder *builder, const char *key, struct span *value)
{
    bool found = false;

    for (struct span line = line_at(builder, 0); line.start < builder->source->size;
         line = line_at(builder, line.end + 1)) {
        struct scanner in = scan_open(builder->text, line);
        struct scanner word = in;

        if (!found && scan_word(&in, key)) {
            *value = (struct span){in.taken, line.end};
            found = true;
        } else if (found && in.character != END_OF_TEXT) {
            /* A colon after a digit is iMelody's double dot. */
            while (is_letter(word.character))
                scan_advance(&word);
            if ((in.at == line.start && word.character == ':') || scan_word(&in, "end:"))
                break;
            value->end = line.end;
        }
    }
    return found;
}

bool nok__read_field(struct builder *builder, const char *key, char letter, uint32_t highest,
                     uint32_t *number, struct span *value)
{
    if (!nok__find_field(builder, key, value))
        return false;
    value->end = line_at(builder, value->start).end;

    struct scanner in = scan_open(builder->text, *value);
    value->start = in.at;
    if (letter)
        scan_take(&in, letter);
    if (!scan_number(&in, number) || in.character != END_OF_TEXT || *number > highest)
        nok__build_fail(builder, NOK_ERROR_CONTROL, *value,
                        "found '%s' after %s expected a number up to %u",
                        nok__quote(builder->text, *value).text, key, (unsigned)highest);
    return builder->status == NOK_OK;
}
