/* The tags of HTML, XML and forums. */
#include "marks.h"

enum {
    LONGEST_FORUM_TAG = 100
};

/* A > in quotes closes nothing. No tag holds a <, so no text is searched twice. */
static const char *end_of_tag(const struct scan *scan, const char *opening, struct text rest)
{
    for (char quote = 0; !text_is_empty(rest); rest = look_ahead(scan, opening, rest.end)) {
        for (const char *at = rest.start; at < rest.end; at++) {
            if (*at == '<' || (*at == '>' && !quote))
                return *at == '>' ? at : NULL;
            if (quote ? *at == quote : at[-1] == '=' && is_one_of((uint8_t)*at, "\"'"))
                quote = (char)(quote ? 0 : *at);
        }
    }
    return NULL;
}

bool tag_at(const struct scan *scan, const char *at, struct mark *mark)
{
    struct text rest = look_ahead(scan, at, at + 1);
    const char *end = NULL;

    text_skip(&rest, *at == '<' ? "/?!" : "/");

    struct text name = {rest.start, text_span(rest, ALPHANUMERIC)};
    if (!is_alphabetic((char)text_head(name)))
        return false;
    rest.start = name.end;
    if (*at == '[' && is_listed(name, "code quote b i u") && is_one_of(text_head(rest), "]="))
        end = text_find(text_first(rest, LONGEST_FORUM_TAG), ']');
    else if (*at == '<' && is_one_of(text_head(rest), " \t\n>/:-_"))
        end = end_of_tag(scan, at, rest);
    if (!end)
        return false;

    *mark = (struct mark){BLOCK_TAG, {at, end + 1}, {name.end, end}, 0};
    if (end < scan->line.end && is_listed(name, "br"))
        mark->kind = BREAK_TAG;
    else if (end < scan->line.end && is_listed(name, "a b i u em strong span font wbr"))
        mark->kind = INLINE_TAG;
    return true;
}

bool markup_block_at(struct scan *scan, const char *at, struct mark *mark)
{
    struct text rest = look_ahead(scan, at, at);
    const bool is_comment = text_take(&rest, "<!--");

    if (!is_comment && !text_take(&rest, "<![cdata["))
        return false;
    *mark = (struct mark){is_comment ? COMMENT_MARK : STRING_MARK, {at, NULL}, rest, 0};
    return close_block(scan, is_comment ? "-->" : "]]>", mark);
}

/* A script runs from its tag to the closing one, and holds no others. */
static void extend_to_script(struct scan *scan, struct mark *tag)
{
    struct mark script = {SCRIPT_MARK, tag->whole, {tag->whole.end, NULL}, 0};

    if (text_equals((struct text){tag->whole.start, tag->inner.start}, "<script") &&
        tag->whole.end[-2] != '/' &&
        close_block(scan, tag->whole.start[1] == 's' ? "</script>" : "</SCRIPT>", &script) &&
        !text_is_empty(script.inner))
        *tag = script;
}

bool find_markup(struct scan *scan, struct text text, struct mark *mark)
{
    for (const char *at = text.start; at < text.end; at++) {
        if (*at == '<' && markup_block_at(scan, at, mark))
            return true;
        if ((*at == '<' || *at == '[') && tag_at(scan, at, mark)) {
            extend_to_script(scan, mark);
            return true;
        }
    }
    return false;
}

/* A record ends where an element closes that held others, unless that only serves the layout. */
bool ends_record(struct scan *scan, const struct mark *tag)
{
    const bool closes = tag->whole.start[1] == '/';
    const bool ends = (closes && scan->after_closing) || tag->whole.end[-2] == '/';
    const struct text name = {tag->whole.start + 1 + closes, tag->inner.start};

    scan->after_closing = closes;
    return ends && tag->kind == BLOCK_TAG &&
           !is_listed(name, "div p td th dd dt pre header hr img input");
}

/* An opening tag inside a line may be code, as in List<int>, or a part of a name. */
static bool has_sure_tag(const struct scan *scan, struct text text)
{
    struct mark tag;

    for (const char *at = text.start; at < text.end; at++)
        if ((*at == '<' || *at == '[') && tag_at(scan, at, &tag) &&
            (at[1] == '/' || tag.kind == BREAK_TAG || tag.whole.end[-2] == '/' ||
             text_starts_with(tag.whole, "<script")))
            return true;
    return false;
}

bool is_markup(struct scan *scan)
{
    const struct text line = text_trim(scan->line);
    struct mark mark;

    /* <Intro>:d=4 is a name. */
    if (scan->has_lines && is_one_of(text_head(line), "<[") && tag_at(scan, line.start, &mark) &&
        text_head(look_ahead(scan, line.start, mark.whole.end)) != ':')
        return true;
    if (scan->has_markup && !scan->language && text_find(line, '&') && !text_has_any(line, "\"'"))
        return true;
    if (!text_find(line, '/') && !text_find(line, '<'))
        return false;
    if (!text_find(line, '<') && !text_search(line, "[/"))
        return false;

    /* Tags that stand in strings or comments are met there. */
    for (scan->plain = line.start; scan->plain < line.end; scan->plain = mark.whole.end) {
        const bool marked = find_mark(scan, scan->plain, line.end, &mark);

        if (has_sure_tag(scan, (struct text){scan->plain, marked ? mark.whole.start : line.end}))
            return true;
        if (!marked)
            break;
    }
    return false;
}
