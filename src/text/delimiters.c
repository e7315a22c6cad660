/* Comments and strings by a row of the table of languages. */
#include "marks.h"

#include <stdio.h>

/* In c#6 and 8.#c a mark is a sharp, in Perl's $#list a count, and in Dad's an apostrophe. */
static bool is_apart_enough(const struct delimiters *row, char previous)
{
    return previous != '\\' && (row->role != A_COMMENT || row->opening[1] ||
                                (!is_alphanumeric(previous) && previous != '.' && previous != '$'));
}

static bool may_open(const struct delimiters *row, struct text lead)
{
    if (row->prefix)
        return is_one_of(text_tail(lead), row->prefix) &&
               text_search(text_last(lead, strlen(row->prefix)), row->prefix);
    if (row->role != A_PATTERN && !(row->traits & (OPENS_LINE | OPENS_VALUE | AFTER_BLANK)))
        return is_apart_enough(row, (char)text_tail(lead));

    const struct text visible = text_trim(lead);
    const bool apart = visible.end < lead.end;
    if (row->traits & (OPENS_LINE | OPENS_VALUE))
        return text_is_empty(visible) ||
               (row->traits & OPENS_VALUE && apart && is_one_of(text_tail(visible), ":-"));
    if (row->traits & AFTER_BLANK)
        return apart || text_is_empty(visible);
    /* A slash after a value divides it. */
    return text_is_empty(visible) || is_one_of(text_tail(visible), "(,=:[!&|?;~") ||
           is_listed(text_trim(text_last(lead, 2)), "s m qr tr");
}

/* R"END( closes at )END". One that is never closed takes the rest, since no later one can tell. */
static bool close_named(struct scan *scan, struct text line, struct mark *mark)
{
    const char *bracket =
        text_find(text_first((struct text){mark->inner.start, line.end}, 17), '(');
    char closing[LONGEST_CLOSING];
    struct scan apart = {.window = scan->window, .end = scan->end};

    if (!bracket)
        return false;
    snprintf(closing, sizeof closing, ")%.*s\"", (int)(bracket - mark->inner.start),
             mark->inner.start);
    mark->inner.start = bracket + 1;
    if (!close_block(&apart, closing, mark))
        mark->whole.end = mark->inner.end = look_ahead(scan, mark->whole.start, bracket).end;
    return true;
}

/* A backslash keeps the first of three quotes from closing a string. */
static bool close_long(struct scan *scan, const struct delimiters *row, struct mark *mark)
{
    const char *const start = mark->inner.start;
    bool closed = false;

    while ((closed = close_block(scan, row->closing, mark)) && row->traits & BACKSLASHES &&
           is_escaped(start, mark->inner.end))
        mark->inner.start = mark->inner.end + 1;
    mark->inner.start = start;
    return closed;
}

static bool close_delimited(struct scan *scan, const struct delimiters *row, struct text line,
                            struct mark *mark)
{
    struct text rest = {mark->whole.start, line.end};

    if (!row->closing)
        return true;
    if (row->traits & NAMED_END)
        return close_named(scan, line, mark);
    if (row->closing[1])
        return close_long(scan, row, mark);

    /* In Rust's &'a str, the quote has no partner. */
    if (row->role == A_CHARACTER)
        rest = text_first(rest, text_starts_with(rest, "'\\") ? sizeof "'\\u{10FFFF}'" : 3);
    else if (row->role == A_PATTERN)
        rest = text_first(rest, SURROUNDINGS);
    mark->inner.end = closing_quote(scan, rest, row->traits);
    mark->whole.end = mark->inner.end ? mark->inner.end + 1 : NULL;
    return mark->inner.end != NULL;
}

bool delimited_at(struct scan *scan, struct text line, const char *at, enum role_of_text role,
                  struct mark *mark)
{
    for (const struct delimiters *row = scan->language->delimiters; row->opening; row++) {
        struct text rest = {at, line.end};

        if (row->role != role || *row->opening != lower_case(*at) ||
            !text_take(&rest, row->opening) || !may_open(row, text_before(line, at)))
            continue;
        if (role == AN_INSET) {
            open_inset(scan, row, rest);
            return false;
        }
        *mark = (struct mark){role == A_COMMENT  ? COMMENT_MARK
                              : role == A_STRING ? STRING_MARK
                                                 : PASSED_MARK,
                              {at, line.end},
                              rest,
                              row->traits & ESCAPES};
        if (!close_delimited(scan, row, line, mark))
            return false;
        if (role == A_STRING)
            mark->whole.start = row->prefix ? at - strlen(row->prefix) : at;
        if (role == A_STRING && is_one_of((uint8_t)*at, "\"'") &&
            !(scan->language->features & JOINS_WORDS))
            mark->whole.start = start_of_prefix(line.start, mark->whole.start);
        if (mark->whole.start < at && text_has_any((struct text){mark->whole.start, at}, "rR"))
            mark->escapes = 0;
        return true;
    }
    return false;
}
