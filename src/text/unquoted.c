/* Strings that have no quotes. */
#include "marks.h"

#include "escape.h"

#define OUTSIDE_VALUES " \t&\"<>`\\"

/* A value ends before the next key, but the & of a triplet belongs to its note. */
static struct text value_from(const char *start, struct text rest)
{
    struct text value = {start, NULL};

    do
        value.end = text_take_until(&rest, OUTSIDE_VALUES).end;
    while (text_head(rest) == ',' && *value.end == '&');
    while (is_one_of(text_tail(value), ")]';"))
        value.end--;
    return value;
}

/* After the ? or & of a link, as in ?tune=Wren:d=4:c. One with spaces among its notes is prose. */
static bool plain_link_value_at(const struct scan *scan, const char *at, struct mark *mark)
{
    struct text rest = {at + 1, scan->line.end};

    if (text_is_empty(take_key_name(&rest)) || !text_take(&rest, "=") ||
        (*at == '#' && !text_search(text_before(scan->line, at), "://")))
        return false;

    struct text start = text_first(rest, SURROUNDINGS);
    if (!text_find(text_take_until(&start, OUTSIDE_VALUES "?"), ':'))
        return false;

    const struct text value = value_from(rest.start, rest);
    const bool is_cut = is_one_of(text_tail(value), ",:") && value.end < rest.end;
    *mark = (struct mark){is_cut ? PASSED_MARK : STRING_MARK, value, value, PERCENTS};
    return true;
}

/* Also from a percent escape in the value, as in ?tune=Wren%3Ad%3D4 and the page's own #text=. */
bool link_value_at(struct scan *scan, const char *at, struct mark *mark)
{
    const struct text lead = text_last((struct text){scan->plain, at}, SURROUNDINGS);
    const struct text rest = {at, scan->line.end};
    struct text value = {at, at};

    if (*at != '%')
        return plain_link_value_at(scan, at, mark);
    if (!opens_percent_escape(rest))
        return false;
    while (value.start > lead.start && !is_one_of((uint8_t)value.start[-1], OUTSIDE_VALUES "?#"))
        value.start--;

    /* 100%Effort is a name. Outside a link, a value shows itself by its header. */
    const bool in_link = value.start > lead.start && is_one_of((uint8_t)value.start[-1], "?&#");
    struct text after_key = value;
    take_key_name(&after_key);

    const bool has_key = text_take(&after_key, "=");
    if (!(in_link && has_key) && !text_search(text_first(rest, 64), "%3D") &&
        !text_search(text_first(rest, 64), "%3d"))
        return false;
    for (const char *slash; !has_key && (slash = text_find(value, '/'));)
        value.start = slash + 1;
    value = value_from(has_key ? after_key.start : value.start, rest);
    *mark = (struct mark){STRING_MARK, value, value, PERCENTS};
    return true;
}

/* Without quotes, bytes run from word to word as long as those hold escapes. */
bool bare_bytes_at(struct scan *scan, const char *at, struct mark *mark)
{
    struct text rest = {at, scan->line.end};
    struct text inner = {at, at};
    uint32_t code = 0;

    if (take_escape(NULL, &(struct text){at + text_starts_with(rest, "\\\\x"), rest.end}, &code) <
            ESCAPED_BYTE ||
        code > UINT8_MAX)
        return false;
    if (!is_alphanumeric((char)text_tail(text_before(scan->line, at))) &&
        is_plain_hex(text_take_until(&(struct text){at + (at[1] == '\\'), rest.end}, " \t,;|\"'<")))
        return false;
    while (inner.start > scan->plain && is_alphanumeric(inner.start[-1]))
        inner.start--;
    while (!text_is_empty(rest)) {
        const struct text word = text_take_until(&rest, " ");

        if (!text_is_empty(word) && !text_find(word, '\\'))
            break;
        inner.end = word.end;
    }
    /* After the zero that ends a payload, punctuation is the sentence's. */
    for (rest = inner; is_one_of(text_tail(rest), "\"',;)]}");)
        rest.end--;
    inner.end = text_equals(text_last(rest, 4), "\\x00") ? rest.end : inner.end;
    *mark = (struct mark){STRING_MARK, inner, inner, BACKSLASHES};
    return true;
}

/* The low byte of the length may look like a part of the text. */
bool counted_text_at(struct scan *scan, const char *at, struct mark *mark)
{
    const struct text rest = {at + 1, scan->line.end};
    const size_t size = (size_t)*at << 8 | text_head(rest);

    if (text_head(rest) < ' ' || text_head(rest) > '~' || size >= text_size(rest))
        return false;
    *mark = (struct mark){STRING_MARK, {at, at + 2 + size}, {at + 2, at + 2 + size}, 0};
    for (at += 2; at < mark->inner.end; at++)
        if (*at < ' ' || *at > '~')
            return false;
    return at == rest.end || (uint8_t)*at < ' ';
}

/* In Java's properties, all that follows the key. A line such as Wren:d=4:c is left as it is. */
bool escaped_value_at(struct scan *scan, const char *at, struct mark *mark)
{
    struct text value = text_trim((struct text){at, scan->line.end});

    if (at != scan->line.start)
        return false;
    while (!text_is_empty(value) && !is_one_of(text_head(value), "=: \t"))
        value.start += *value.start == '\\' && text_size(value) > 1 ? 2 : 1;
    text_skip(&value, " \t");
    if (text_head(value) != '=' && !text_find(value, '\\'))
        return false;
    value.start += is_one_of(text_head(value), "=:");
    text_skip(&value, " \t");
    while (text_tail(value) == '\\' && text_head(look_ahead(scan, at, value.end)) == '\n' &&
           text_size(look_ahead(scan, at, value.end + 1)) > 0)
        value.end = line_ahead(scan, at, value.end + 1).end;
    *mark = (struct mark){STRING_MARK, value, value, BACKSLASHES};
    return !text_is_empty(value);
}
