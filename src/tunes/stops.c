#include "stops.h"

#include <string.h>

#include "header.h"
#include "literals.h"
#include "margins.h"
#include "other_notations.h"

enum {
    JUDGED = 256 /* bytes after a mark */
};

static bool is_break(char character)
{
    return character == ERASED || character == '\n';
}

/* At a joint or a line feed inside a string: whether more notes come, or a name or other words. */
static bool breaks_off(struct text rest, bool header_follows)
{
    while (!text_is_empty(rest) && (is_break(*rest.start) || *rest.start == ' '))
        rest.start++;

    struct text piece = {rest.start, rest.start};
    size_t others = 0;
    while (piece.end < rest.end && !is_break(*piece.end) && !is_one_of((uint8_t)*piece.end, "\"'`"))
        piece.end++;
    if (header_follows && text_is_empty(text_trim((struct text){piece.end, rest.end})))
        return true;
    return has_word(piece) && count_notes(piece, 1, &others) == 0;
}

/* Passes over tags that more notes follow, as <br> does. */
static size_t erase_inner_tags(struct copy copy, struct text rest)
{
    struct text after = rest;

    for (size_t tag; !text_is_empty(after) && (tag = tag_length(after)) > 0;)
        after = text_trim((struct text){after.start + tag, after.end});

    const size_t size = (size_t)(after.start - rest.start);
    const bool is_break_tag = text_starts_with(rest, "<br") || text_starts_with(rest, "<wbr");
    const bool is_open = is_break_tag || (rest.start > copy.start && rest.start[-1] == ',');
    const struct text next = text_take_until(&after, "<");
    size_t others = 0;

    if (!is_mostly_notes(next) && !(is_break_tag && text_is_empty(next)) &&
        !(is_open && count_notes(next, 1, &others) > others))
        return 0;
    memset(copy.start + (rest.start - copy.start), ' ', size);
    return size;
}

/* A mark that notes follow ends no tune. It stays, for the reader to refuse. */
static bool is_among_notes(struct text rest, bool header_follows)
{
    size_t others = 0;

    if (text_take(&rest, "/*")) {
        const char *end = text_search(text_first(rest, JUDGED), "*/");

        rest.start = end ? end + 2 : rest.end;
    } else if (!is_one_of((uint8_t)*rest.start, "|`;*")) {
        return false;
    }
    while (text_take(&rest, "*/") || text_take(&rest, "|") || text_take(&rest, "`") ||
           text_take(&rest, ";"))
        continue;
    if (header_follows && text_size(rest) <= JUDGED && !text_has_any(rest, "|`;"))
        return false; /* that is the next tune's name */
    rest = text_first(rest, JUDGED);
    rest = text_take_until(&rest, "|`;");
    return has_code(rest) || (count_notes(rest, 1, &others) > 0 && others == 0);
}

struct stop find_stop(struct copy copy, struct text notes, bool header_follows)
{
    const struct text line = {copy.start, copy.end};

    for (const char *at = notes.start; at < notes.end; at++) {
        if (*at != '#')
            at = text_span((struct text){at, notes.end}, ALPHANUMERIC | IN_NOTES);

        const struct text rest = {at, notes.end};
        if (text_is_empty(rest))
            break;
        if (is_break(*at) && (at == notes.start || !is_break(at[-1])) &&
            breaks_off(rest, header_follows))
            return (struct stop){at, .shared = true,
                                 .doubt = header_follows ? NULL
                                                         : "took the tune to end before the words "
                                                           "that follow it in its string"};
        if (tag_length(rest) > 0 && (header_follows || erase_inner_tags(copy, rest) == 0))
            return (struct stop){at, .tagged = true};
        if (quote_length(rest) > 0)
            return (struct stop){at, .quote = quote_length(rest)};
        if ((at > line.start && ends_notes(line, at)) || (*at == ';' && header_follows)) {
            if (!is_among_notes(rest, header_follows))
                return (struct stop){.at = at};
            if (text_starts_with(rest, "/*"))
                at = text_search(rest, "*/") + 1;
        }
    }
    return (struct stop){.at = notes.end};
}

struct stop pass_stray_quotes(struct copy copy, struct stop stop, struct text notes)
{
    while (stop.quote > 0 &&
           (*stop.at != '`' || is_among_notes((struct text){stop.at, notes.end}, false))) {
        struct text rest = {stop.at + stop.quote, notes.end};
        const uint32_t next = next_visible(&rest);
        const uint32_t second = next_visible(&rest);

        if (next == 0 || is_one_of(next, ";)]}/") || (is_one_of(next, ",#") && second == 0))
            break;
        stop = find_stop(copy, (struct text){stop.at + stop.quote, notes.end}, false);
    }
    return stop;
}

bool may_go_on(struct stop stop, const char *end)
{
    struct text after = text_trim(text_first((struct text){stop.at + stop.quote, end}, 64));
    const bool after_comma = stop.at[-1 - (stop.at[-1] == ' ')] == ',';
    size_t others = 0;

    if (stop.tagged || stop.shared || text_is_empty(after))
        return false;
    if (stop.quote > 0 && (text_starts_with(after, "+") || text_starts_with(after, ". ") ||
                           (after_comma && text_span(after, UPPER) > after.start)))
        return true;
    while (!text_is_empty(after) && !is_alphanumeric(*after.start) &&
           !is_one_of((uint8_t)*after.start, "<)]}"))
        after.start++;
    if (text_is_empty(after) || !is_alphanumeric(*after.start))
        return false;

    const struct text notes = text_take_until(&after, "\"'`<");
    return !text_find(notes, ':') && count_notes(notes, 2, &others) + after_comma >= 2 &&
           others == 0;
}
