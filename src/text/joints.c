/* Which strings continue each other. */
#include "marks.h"

/* Between two strings, such a mark can only open a comment. */
static bool comment_at(struct scan *scan, struct text rest, const char *from, struct mark *mark)
{
    if (!is_one_of(text_head(rest), "/#-") || !(scan->meanings & COMMENTS))
        return false;
    if (text_starts_with(rest, "/*"))
        return block_at(scan, rest.start, mark);

    struct text directive = rest;
    if (text_take(&directive, "#") && !is_one_of((uint8_t)rest.start[-1], " \t") &&
        is_alphabetic((char)text_head(directive)))
        return false; /* what follows #if is not always there */
    if (!text_starts_with(rest, "//") && !text_starts_with(rest, "#") &&
        !text_starts_with(rest, "-- "))
        return false;
    rest = rest.start < scan->line.end ? (struct text){rest.start, scan->line.end}
                                       : line_ahead(scan, from, rest.start);
    *mark = (struct mark){COMMENT_MARK, rest, rest, 0};
    return true;
}

bool comment_in_joint(struct scan *scan, struct text joint, struct mark *mark)
{
    for (; !text_is_empty(joint); joint.start++)
        if (comment_at(scan, joint, joint.start, mark))
            return true;
    return false;
}

struct gap {
    struct text rest;
    bool has_line_end;
    bool is_continued; /* by a backslash, or by Basic's underscore */
};

static void skip_filling(struct scan *scan, const struct chain *chain, struct gap *gap)
{
    for (struct mark comment;;) {
        gap->rest = look_ahead(scan, chain->start, gap->rest.start);
        text_skip(&gap->rest, " \t");
        if (text_take(&gap->rest, "\n"))
            gap->has_line_end = true;
        else if (text_take(&gap->rest, "\\\n") || text_take(&gap->rest, "_\n"))
            gap->is_continued = true;
        else if (comment_at(scan, gap->rest, chain->start, &comment))
            gap->rest.start = comment.whole.end;
        else
            return;
    }
}

static bool take_any(struct text *text, const char *const *choices)
{
    while (*choices && !text_take(text, *choices))
        choices++;
    return *choices != NULL;
}

/* Takes the start of a statement that adds to the variable which the chain has gone into. */
static bool take_appending(struct scan *scan, const struct chain *chain, struct gap *gap)
{
    static const char *const operators[] = {"+=", ".=", "&=", NULL};
    struct gap ahead = *gap;
    const bool closed = text_skip(&ahead.rest, ")") > 0;
    const bool ended = text_take(&ahead.rest, ";");

    skip_filling(scan, chain, &ahead);

    const bool called = text_take(&ahead.rest, "strcat(");
    const struct text rest = text_first(ahead.rest, 64);
    char name[sizeof(char[64]) + 1];
    size_t size = 0;
    for (; size < text_size(rest) &&
           (is_alphanumeric(rest.start[size]) || is_one_of((uint8_t)rest.start[size], "_$."));
         size++) {
        if (text_starts_with((struct text){rest.start + size, rest.end}, ".append("))
            break;
        name[size] = rest.start[size];
    }
    name[size] = '\0';
    ahead.rest.start += size;
    text_skip(&ahead.rest, " ");

    /* Python's append(), without a semicolon, makes a list. */
    const bool appends = called ? text_take(&ahead.rest, ",")
                         : text_take(&ahead.rest, ".append(")
                             ? closed && (ended || size == 0)
                             : size > 0 && take_any(&ahead.rest, operators);
    if (!appends || (size > 0 && !text_search(chain->lead, name)))
        return false;
    *gap = ahead;
    return true;
}

/* "b": after a string is the next key, and a row that opens with a quote is the next row. */
static bool is_beside(const struct scan *scan, const struct chain *chain, const struct gap *gap,
                      const struct mark *next)
{
    const bool in_list = text_tail(text_trim(chain->lead)) == ',';

    return chain->in_expression && next->escapes != BACKSLASHES &&
           text_head(look_ahead(scan, chain->start, next->whole.end)) != ':' &&
           !(in_list && gap->has_line_end && next->whole.start[-1] == '\n');
}

enum joint find_joint(struct scan *scan, struct chain *chain, struct mark *next)
{
    static const char *const operators[] = {"+", "..", ".", "&", "||", NULL};
    static const char *const directives[] = {"db", ".db", ".byte", ".ascii", "defb", "dc.b", NULL};
    struct gap gap = {.rest = {chain->end, chain->end}};

    if (text_starts_with(look_ahead(scan, chain->start, chain->end), ","))
        return NO_JOINT; /* as after most strings */
    skip_filling(scan, chain, &gap);

    /* A shell's word goes on in what touches it, as in 'Dad'"'"'s' and 'Dad'\''s'. */
    gap.is_continued |= gap.rest.start == chain->end;
    if (gap.rest.start == chain->end && text_starts_with(gap.rest, "\\''")) {
        *next = (struct mark){STRING_MARK, text_first(gap.rest, 2),
                              text_last(text_first(gap.rest, 2), 1), 0};
        return FIRM_JOINT;
    }

    const struct text after = gap.rest;
    const bool apart = after.start > chain->end && !gap.has_line_end;
    const bool added = take_appending(scan, chain, &gap) ||
                       (gap.has_line_end && take_any(&gap.rest, directives)) ||
                       take_any(&gap.rest, operators);
    skip_filling(scan, chain, &gap);

    const char *quote = text_span(text_first(gap.rest, 2), UPPER | LOWER);
    if (quote < gap.rest.end && is_one_of((uint8_t)*quote, "\"'`") &&
        string_at(scan, quote, next) &&
        (added || quote == chain->end || is_beside(scan, chain, &gap, next))) {
        if (next->whole.end - chain->start < TEXT_LIMIT)
            return added || gap.is_continued ? FIRM_JOINT : WEAK_JOINT;
        chain->is_unfinished = true;
        return NO_JOINT;
    }
    chain->is_settled = is_one_of(text_head(after), ";)");
    /* A full stop or an ampersand right after a string is prose, a method or a command's end. */
    chain->is_unfinished = added ? is_one_of(text_head(after), "+") || (text_head(after) == ';') ||
                                       (apart && *after.start != '&')
                                 : apart && chain->in_expression && chain->end[-2] == ',' &&
                                       is_alphabetic((char)text_head(after));
    return NO_JOINT;
}
