/* Which strings continue each other. */
#include "marks.h"

struct gap {
    struct text rest;
    bool has_line_end;
    bool is_continued; /* by a backslash, or by Basic's underscore */
};

static bool has_feature(const struct scan *scan, enum feature feature)
{
    return scan->language && scan->language->features & feature;
}

/* A chain may have gone on to a later line than the lexer's. */
static struct text line_around(const struct scan *scan, struct chain *chain, const char *at)
{
    struct text *line = &chain->line;

    if (at < line->start || at > line->end) {
        *line = line_ahead(scan, chain->start, at);
        while (at - line->start < SURROUNDINGS && line->start > chain->start &&
               line->start[-1] != '\n')
            line->start--;
    }
    return *line;
}

static bool opens_comment(struct scan *scan, struct chain *chain, struct text rest,
                          struct mark *mark)
{
    return is_one_of(text_head(rest), "/#-'") &&
           rest.start < line_around(scan, chain, rest.start).end &&
           comment_at(scan, chain->line, rest.start, mark);
}

bool take_comment(struct scan *scan, struct chain *chain, struct text *joint, struct mark *mark)
{
    scan->in_chain = true;
    while (joint->start < joint->end && !opens_comment(scan, chain, *joint, mark))
        joint->start++;
    scan->in_chain = false;
    if (joint->start >= joint->end)
        return false;
    joint->start = mark->whole.end;
    return true;
}

static void skip_filling(struct scan *scan, struct chain *chain, struct gap *gap)
{
    for (struct mark comment;;) {
        gap->rest = look_ahead(scan, chain->start, gap->rest.start);
        text_skip(&gap->rest, " \t");
        if (!scan->in_directive && text_take(&gap->rest, "\n"))
            gap->has_line_end = true;
        else if (text_take(&gap->rest, "\\\n") || text_take(&gap->rest, "_\n"))
            gap->is_continued = true;
        else if (opens_comment(scan, chain, gap->rest, &comment))
            gap->rest.start = comment.whole.end;
        else
            break;
    }
    if (gap->rest.start > scan->searched.looked)
        scan->searched.looked = gap->rest.start;
}

/* Takes the first of the choices, which are given as in "+= .=", that opens the text. */
static bool take_any(struct text *text, const char *choices)
{
    for (size_t size; (size = strcspn(choices, " ")) > 0;
         choices += size + (choices[size] == ' ')) {
        size_t same = 0;

        while (same < size && same < text_size(*text) &&
               lower_case(text->start[same]) == choices[same])
            same++;
        if (same == size) {
            text->start += size;
            return true;
        }
    }
    return false;
}

/* Takes the start of a statement that adds to the variable which the chain has gone into. */
static bool take_appending(struct scan *scan, struct chain *chain, struct gap *gap)
{
    struct gap ahead = *gap;
    const bool closed = text_skip(&ahead.rest, ")") > 0;
    const bool ended = text_take(&ahead.rest, ";");

    skip_filling(scan, chain, &ahead);

    if (!is_alphabetic((char)text_head(ahead.rest)) && !is_one_of(text_head(ahead.rest), "_$."))
        return false;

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
                             : size > 0 && take_any(&ahead.rest, "+= .= &=");
    if (!appends || (size > 0 && !text_search(chain->lead, name)))
        return false;
    *gap = ahead;
    return true;
}

/* In a table without headings, a row may end in a string and the next may open with one. */
static bool is_next_row(const struct chain *chain, const struct gap *gap, const struct mark *next,
                        uint8_t after)
{
    return text_tail(text_trim(chain->lead)) == ',' && !text_has_any(chain->lead, "({[") &&
           gap->has_line_end && next->whole.start[-1] == '\n' && !is_one_of(after, ");}");
}

/*
 * Whether two strings with nothing between them are one. They are not if the second is a key, as
 * "b": is, or opens with three quotes on a line below an assignment, as a docstring does.
 */
static bool are_neighbours(const struct scan *scan, const struct chain *chain,
                           const struct gap *gap, const struct mark *next)
{
    const uint8_t after = text_head(look_ahead(scan, chain->start, next->whole.end));

    if (has_feature(scan, HAS_DIRECTIVES))
        return has_feature(scan, JOINS_NEIGHBOURS);
    if (scan->language && !has_feature(scan, JOINS_NEIGHBOURS | FREE_VALUES))
        return false;
    const bool may_be_docstring =
        next->whole.end - next->inner.end >= 3 &&
        (!scan->language || (gap->has_line_end && !text_has_any(chain->lead, "({[") &&
                             !text_is_empty(text_trim(chain->lead))));
    return chain->in_expression && after != ':' && !may_be_docstring &&
           (scan->language || !is_next_row(chain, gap, next, after));
}

/* As in "c," * 4, ("c,").repeat(4) and Perl's "c," x 4. */
static bool is_changed(struct text after)
{
    text_skip(&after, ") ");
    if (text_take(&after, ".") || text_take(&after, ":"))
        return is_listed(take_key_name(&after), "repeat rep times concat plus replace replaceall");
    if (!text_take(&after, "*") && !text_take(&after, "x "))
        return false;
    text_skip(&after, " (");
    return is_alphanumeric((char)text_head(after)) || text_head(after) == '$';
}

/* As in "c," TAIL. In an unknown language the name has to look like a macro's. */
static bool is_before_macro(const struct scan *scan, const struct chain *chain,
                            const struct gap *gap, struct text after)
{
    const struct text name = {after.start,
                              text_span(text_first(after, SURROUNDINGS), ALPHANUMERIC | IN_NAMES)};

    if (!is_of((char)text_head(name), UPPER | LOWER | IN_NAMES))
        return false;
    if (scan->language && !has_feature(scan, FREE_VALUES))
        return has_feature(scan, HAS_DIRECTIVES) && has_feature(scan, JOINS_NEIGHBOURS);
    after.start = name.end;
    text_skip(&after, " ");
    return chain->in_expression &&
           ((!gap->has_line_end && chain->end[-2] == ',') ||
            (!has_class(name, LOWER) && is_one_of(text_head(after), ";)\"")));
}

/* Strings may follow in a branch of #if, or after the branch that this one is in. */
static bool is_before_branch(struct scan *scan, struct chain *chain, struct gap gap)
{
    const enum directive directive =
        gap.has_line_end ? take_directive(scan, &gap.rest) : NO_DIRECTIVE;

    if (directive == DIRECTIVE_ENDIF) {
        skip_filling(scan, chain, &gap);
        return text_head(gap.rest) == '"';
    }
    return directive == DIRECTIVE_IF || (directive == DIRECTIVE_ELSE && chain->end[-2] == ',');
}

/* Takes the letters, signs of a tune and escaped characters that go on with a shell's word. */
static bool take_bare_piece(const struct scan *scan, const struct chain *chain, struct mark *next)
{
    struct text rest = look_ahead(scan, chain->start, chain->end);

    if (text_take(&rest, "\\\n"))
        rest = look_ahead(scan, chain->start, rest.start);

    const char *const start = rest.start;
    for (;; rest.start++) {
        if (text_size(rest) > 1 && *rest.start == '\\' && rest.start[1] != '\n')
            rest.start++;
        else if (!is_alphanumeric((char)text_head(rest)) && !is_one_of(text_head(rest), ",.#:="))
            break;
    }
    *next = (struct mark){STRING_MARK, {start, rest.start}, {start, rest.start}, BACKSLASHES};
    return rest.start > start && rest.start - chain->start < TEXT_LIMIT;
}

static enum joint join(struct scan *scan, struct chain *chain, struct mark *next)
{
    struct gap gap = {.rest = {chain->end, chain->end}};

    if (has_feature(scan, JOINS_WORDS) && take_bare_piece(scan, chain, next))
        return FIRM_JOINT;
    skip_filling(scan, chain, &gap);

    /* A shell's word goes on in what touches it, as in 'Dad'"'"'s' and 'Dad'\''s'. */
    const bool touches = gap.rest.start == chain->end ||
                         text_equals((struct text){chain->end, gap.rest.start}, "\\\n");
    if (touches && text_starts_with(gap.rest, "\\''")) {
        *next = (struct mark){STRING_MARK, text_first(gap.rest, 2),
                              text_last(text_first(gap.rest, 2), 1), 0};
        return FIRM_JOINT;
    }

    const struct gap first = gap;
    const uint8_t after = text_head(gap.rest);
    const bool appended = take_appending(scan, chain, &gap);
    chain->is_settled = !appended && is_one_of(after, ";)");
    if (chain->is_settled) {
        chain->is_unfinished = is_changed(text_first(gap.rest, SURROUNDINGS));
        return NO_JOINT;
    }

    const bool added =
        appended || (gap.has_line_end && take_any(&gap.rest, "db .db .byte .ascii defb dc.b")) ||
        take_any(&gap.rest, scan->language ? scan->language->operators : "+ .. . & ||");
    if (added)
        skip_filling(scan, chain, &gap);

    const char *quote = text_span(text_first(gap.rest, 3), ALPHANUMERIC);
    quote += quote < gap.rest.end && is_one_of((uint8_t)*quote, "@$");
    if (quote < gap.rest.end && is_one_of((uint8_t)*quote, "\"'`") &&
        string_at(scan, line_around(scan, chain, quote), quote, next) &&
        next->whole.start == gap.rest.start &&
        (added || touches || are_neighbours(scan, chain, &gap, next))) {
        chain->is_unfinished = next->whole.end - chain->start >= TEXT_LIMIT;
        return chain->is_unfinished                   ? NO_JOINT
               : added || touches || gap.is_continued ? FIRM_JOINT
                                                      : WEAK_JOINT;
    }

    /* A full stop or an ampersand right after a string is prose, a method or a command's end. */
    chain->is_unfinished =
        (added && (is_one_of(after, "+;") ||
                   (!first.has_line_end && (scan->language || (!touches && after != '&'))))) ||
        (touches && after == '$') ||
        (!first.has_line_end && is_changed(text_first(first.rest, SURROUNDINGS))) ||
        is_before_macro(scan, chain, &first, first.rest) || is_before_branch(scan, chain, first);
    return NO_JOINT;
}

enum joint find_joint(struct scan *scan, struct chain *chain, struct mark *next)
{
    /* Most strings end at a comma. One in what was passed as a comment is not looked past again. */
    if ((text_starts_with(look_ahead(scan, chain->start, chain->end), ",") &&
         !has_feature(scan, JOINS_WORDS)) ||
        chain->end < scan->searched.looked)
        return NO_JOINT;
    scan->in_chain = true;

    const enum joint joint = join(scan, chain, next);
    scan->in_chain = false;
    return joint;
}
