/* Bytes among printable characters: a URL's %02J%3A, and a string's \x02J:. */
#include "spellings.h"
#include "text/escape.h"

static bool is_percent_escape(const char *at, const char *end)
{
    return end - at > 2 && *at == '%' && is_of(at[1], HEX) && is_of(at[2], HEX);
}

/* Kannel leaves an apostrophe as it is, so one ends a value only if one has opened the URL. */
static bool is_in_apostrophes(struct text line, const char *value)
{
    const char *start = value;

    while (start > line.start && value - start < 2048 && !is_one_of((uint8_t)start[-1], "\"\t"))
        start--;

    bool open = false;
    bool in_value = false;
    for (const char *at = start; at < value; at++) {
        in_value = *at == '%' || (in_value && *at != ' ');
        if (*at == '\'' && open)
            open = false;
        else if ((*at == '\'' || *at == '`') && !in_value)
            open = at == start || !is_alphanumeric(at[-1]);
    }
    return open;
}

static const char *end_of_value(struct text rest, bool quoted)
{
    const char *at = rest.start;

    while (
        (at = text_span((struct text){at, rest.end}, ALPHANUMERIC)) < rest.end &&
        (*at == '%' || !(is_one_of((uint8_t)*at, "&;? \t\"<>`") || (quoted && *at == '\'') ||
                         (*at == '\\' && rest.end - at > 1 && is_one_of((uint8_t)at[1], "unr\"")))))
        at++;
    while (at > rest.start && is_one_of((uint8_t)at[-1], "]},|"))
        at--;
    return at;
}

/* It starts after an equals sign, or at the first escape of a word. */
bool spell_percents(struct speller *speller, const char *at, struct piece *piece)
{
    const struct text line = speller->line;
    struct text value = {at + (*at == '='), line.end};

    if (!speller->has_percent || (*at == '%' && !is_percent_escape(at, line.end)))
        return false;
    while (*at == '%' && value.start > line.start && is_alphanumeric(value.start[-1]))
        value.start--;
    value.end = end_of_value(text_first(value, 4096), false);
    if (!text_find(value, '%') ||
        (speller->has_backslash &&
         text_search(text_first((struct text){value.start, line.end}, 256), "\\x")))
        return false;
    value.end = end_of_value((struct text){value.start, line.end}, false);
    /* x='%02...' is a string, where &x='%02... is data that opens with byte 27. */
    if (*value.start == '\'' && text_find((struct text){value.start + 1, value.end}, '\'') &&
        !text_has_any(text_last((struct text){line.start, value.start}, 16), "&?"))
        value.start++;
    if (text_find(value, '\'') && is_in_apostrophes(line, value.start))
        value.end = end_of_value(value, true);
    if (value.end <= at)
        return false;

    piece->spelling = IN_PERCENTS;
    piece->span = value;
    piece->closed = true;
    for (at = value.start; at < value.end && !piece->complaint; at++) {
        if (is_percent_escape(at, value.end)) {
            digits_add_byte(&piece->digits, (uint8_t)(hex_digit(at[1]) << 4 | hex_digit(at[2])));
            at += 2;
        } else if (*at != '%') {
            digits_add_byte(&piece->digits, *at == '+' ? ' ' : (uint8_t)*at);
        } else {
            piece->stray = (struct text){at, at};
            piece->complaint = "expected two hex digits after the %";
        }
    }
    return true;
}

/* PostgreSQL's \x024a3a is plain hex; \\x02 is an escape that was escaped again. */
static bool is_byte_escape(struct text rest)
{
    uint32_t code = 0;

    rest.start += text_starts_with(rest, "\\\\x");
    if (text_starts_with(rest, "\\x") &&
        text_span((struct text){rest.start + 2, rest.end}, HEX) - rest.start >= 12)
        return false;
    return take_escape(&rest, &code) >= ESCAPED_BYTE && code <= UINT8_MAX;
}

/* Returns the closing quote or the end, and the first escape of a byte or NULL. */
static const char *find_closing(struct text rest, char quote, const char **first)
{
    const char *at = rest.start;

    for (*first = NULL; at < rest.end && *at != quote;
         at += *at == '\\' && rest.end - at > 1 ? 2 : 1)
        if (*at == '\\' && !*first && is_byte_escape((struct text){at, rest.end}))
            *first = at;
    return at;
}

static bool find_string(const struct speller *speller, const char *at, struct text *string)
{
    const struct text line = speller->line;
    const bool prefixed =
        at > line.start && at[-1] == 'b' && (at - 1 == line.start || !is_alphanumeric(at[-2]));
    const char *first = NULL;

    if (at > line.start && at[-1] == '\\')
        return false;
    *string = (struct text){at + 1, find_closing((struct text){at + 1, line.end}, *at, &first)};
    if (!first)
        return speller->open == IN_BACKSLASHES || (prefixed && speller->has_backslash);
    /* The other kind of quote may be the one that opens it. */
    return prefixed ||
           !text_find((struct text){string->start + (first > string->start), first},
                      *at == '"' ? '\'' : '"') ||
           text_starts_with((struct text){first, line.end}, "\\\\");
}

/* Without quotes, it runs from word to word as long as they hold escapes. */
static bool find_bare(struct text line, const char *at, struct text *string)
{
    if (!is_byte_escape((struct text){at, line.end}))
        return false;
    *string = (struct text){at, at};
    while (string->start > line.start && is_alphanumeric(string->start[-1]))
        string->start--;
    for (struct text rest = {at, line.end}; !text_is_empty(rest);) {
        const struct text word = text_take_until(&rest, " ");

        if (!text_is_empty(word) && !text_find(word, '\\'))
            break;
        string->end = word.end;
    }
    if (is_one_of((uint8_t)string->end[-1], ",;") && string->end[-2] == '"')
        string->end--;
    string->end -= string->end[-1] == '"' && string->end[-2] != '\\';
    return true;
}

bool spell_backslashes(struct speller *speller, const char *at, struct piece *piece)
{
    struct text string;

    if ((!speller->has_backslash && speller->open != IN_BACKSLASHES) ||
        !(*at == '\\' ? find_bare(speller->line, at, &string) : find_string(speller, at, &string)))
        return false;
    piece->spelling = IN_BACKSLASHES;
    piece->span = string;
    while (!text_is_empty(string) && !text_equals(string, "\\")) {
        uint32_t code = 0;
        size_t size = 0;

        if (!take_escape(&string, &code)) {
            code = utf8_next(string.start, text_size(string), &size);
            string.start += size;
        }
        digits_add_byte(&piece->digits, (uint8_t)code);
    }
    return true;
}
