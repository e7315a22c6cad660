#include "fields.h"

enum {
    FULL_LINE = 70 /* bytes; writers fold at 75 */
};

static struct span line_at(const struct builder *builder, size_t start)
{
    size_t end = start;

    while (end < builder->source->size && builder->text[end] != '\n' && builder->text[end] != '\r')
        end++;
    return (struct span){start, end};
}

static size_t indent_of(const struct builder *builder, struct span line)
{
    return scan_open(builder->text, line).at - line.start;
}

static bool opens_with_capitals_and_colon(const struct builder *builder, struct span line)
{
    size_t at = line.start + indent_of(builder, line);
    const size_t start = at;

    while (at < line.end && builder->text[at] >= 'A' && builder->text[at] <= 'Z')
        at++;
    return at > start + 2 && at < line.end && builder->text[at] == ':';
}

/* A line with those that it is folded into. They are indented further, as a stray field may be. */
static struct span unfolded_at(const struct builder *builder, size_t start)
{
    struct span whole = line_at(builder, start);
    const size_t indent = indent_of(builder, whole);

    while (whole.start + indent < whole.end && whole.end + 2 < builder->source->size) {
        const size_t next =
            whole.end + 1 +
            (builder->text[whole.end] == '\r' && builder->text[whole.end + 1] == '\n');
        const struct span line = line_at(builder, next);
        struct scanner in = scan_open(builder->text, line);

        if (indent_of(builder, line) <= indent ||
            (whole.end - whole.start < FULL_LINE &&
             memchr(builder->text + whole.start, ':', whole.end - whole.start) &&
             opens_with_capitals_and_colon(builder, line)) ||
            scan_word(&in, "end:imelody"))
            break;
        whole.end = line.end;
    }
    return whole;
}

static bool find_field(const struct builder *builder, const char *key, bool is_short,
                       struct span *value)
{
    bool found = false;

    for (struct span line = unfolded_at(builder, 0); line.start < builder->source->size;
         line = unfolded_at(builder, line.end + 1)) {
        struct scanner in = scan_open(builder->text, line);

        if (!found && scan_word(&in, key)) {
            *value = (struct span){in.taken, line.end};
            found = true;
            if (is_short)
                break;
        } else if (found && in.character != END_OF_TEXT) {
            /* A colon after a digit is iMelody's double dot. */
            while (is_letter(in.character))
                scan_advance(&in);
            if (in.character == ':' && in.taken > line.start + indent_of(builder, line))
                break;
            value->end = line.end;
        }
    }
    return found;
}

bool nok__find_field(const struct builder *builder, const char *key, struct span *value)
{
    return find_field(builder, key, false, value);
}

bool nok__read_field(struct builder *builder, const char *key, char letter, uint32_t highest,
                     uint32_t *number, struct span *value)
{
    if (!find_field(builder, key, true, value))
        return false;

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
