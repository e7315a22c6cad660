/* The values in a link, as in ?tune=Wren%3Ad%3D4, and in the page's own #text=. */
#include "marks.h"

enum {
    LONGEST_LEAD = 256
};

#define OUTSIDE_VALUES " \t&\"<>`\\"

bool link_value_at(struct scan *scan, const char *at, struct mark *mark)
{
    const struct text lead = text_last((struct text){scan->plain, at}, LONGEST_LEAD);
    struct text rest = {at, scan->line.end};
    struct text value = {at, at};

    if (text_size(rest) < 3 || !is_of(at[1], HEX) || !is_of(at[2], HEX))
        return false;
    while (value.start > lead.start && !is_one_of((uint8_t)value.start[-1], OUTSIDE_VALUES "?#"))
        value.start--;

    /* 100%Effort is a name. Outside a link, a value shows itself by its header. */
    const bool in_link = value.start > lead.start && is_one_of((uint8_t)value.start[-1], "?&#");
    struct text key = {value.start, value.start};
    while (key.end < at && (is_alphanumeric(*key.end) || is_one_of((uint8_t)*key.end, "_-.[]")))
        key.end++;
    value.start = *key.end == '=' ? key.end + 1 : value.start;
    if (!(in_link && *key.end == '=') && !text_search(text_first(rest, 64), "%3D") &&
        !text_search(text_first(rest, 64), "%3d"))
        return false;
    for (const char *slash; *key.end != '=' && (slash = text_find(value, '/'));)
        value.start = slash + 1;

    value.end = text_take_until(&rest, OUTSIDE_VALUES).end;
    while (is_one_of(text_tail(value), ")]';"))
        value.end--;
    *mark = (struct mark){STRING_MARK, value, value, PERCENTS};
    return true;
}
