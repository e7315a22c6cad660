#include "lexer.h"

#include "clean.h"

enum {
    DEEPEST = 4,              /* a string in JSON in a cell is three */
    REACH = TEXT_LIMIT / 128, /* what a finder sees of a slice beyond its stop */
    LOOK_BACK = 128,          /* bytes that a label and a resumed line keep */
};

/* One text: the input, or the inside of something in it. */
struct level {
    struct lexer *lexer;
    size_t depth;
    struct field field;
    struct scan scan;
};

/* NOLINTBEGIN(misc-no-recursion): a string holds a text, as far as DEEPEST */
static void lex_lines(struct level *level, const char *at);

/* Returns how far the finder has taken the line. */
static const char *hand_on(struct level *level, struct text text, const char *stop)
{
    const struct text visible = text_trim(text);

    if (text_is_empty(visible))
        return stop;
    if (*visible.start != '\\' || text_size(visible) > 1)
        level->scan.last = text_tail(visible);
    level->field.text = text;
    level->field.stop = stop;
    return level->lexer->take_field(level->lexer->finder, &level->field);
}

static void hand_on_as(const struct level *level, enum field_kind kind, struct field field)
{
    field.kind = kind;
    field.stop = field.text.end;
    field.line = field.text;
    level->lexer->take_field(level->lexer->finder, &field);
}

/* The start of the fields inside something. */
static struct field field_inside(const struct level *level, enum field_kind kind, struct text label)
{
    struct field field = level->field;

    field.kind = kind;
    field.label = text_last(label, LOOK_BACK);
    field.enclosure = kind == ELEMENT ? field.enclosure : ++level->lexer->enclosures;
    field.is_nested = field.is_whole = true;
    field.is_alone = field.is_key = field.is_unfinished = field.before_string = field.is_code =
        false;
    return field;
}

static void start_level(struct level *level, struct lexer *lexer, const struct field *field)
{
    level->lexer = lexer;
    level->depth = 0;
    level->field = *field;
    memset(&level->scan, 0, offsetof(struct scan, table.heading));
    level->scan.wants_bytes = lexer->wants_bytes;
}

/* With NULL, marks are guessed. */
static void set_language(struct scan *scan, const struct language *language)
{
    scan->has_markup = language && language->features & IS_MARKUP;
    scan->own = scan->has_markup ? NULL : language;
    if (language && language->features & OPENS_IN_INSET)
        open_inset(scan, language->delimiters, scan->line);
}

static void lex_inside(const struct level *outer, struct field *field, enum mark_kind kind,
                       bool has_lines)
{
    struct level level;

    field->is_whole &= !has_lines && !(field->is_clean && text_line_end(field->text));
    start_level(&level, outer->lexer, field);
    level.depth = outer->depth + 1;
    level.scan.end = field->text.end;
    level.scan.has_lines = has_lines;
    level.scan.in_tag = kind >= BLOCK_TAG;
    level.scan.own = kind == SCRIPT_MARK ? &javascript : NULL;
    lex_lines(&level, field->text.start);
}

/* For a cell, an element or the attributes of a tag, which unlike strings are never joined. */
static void lex_enclosed(struct level *level, const struct mark *mark, struct field field)
{
    const bool has_lines = mark->inner.end > level->scan.line.end || mark->kind == SCRIPT_MARK;
    struct cleaning cleaning;

    field.text = mark->inner;
    if (!needs_cleaning(mark) ||
        !clean_open(&cleaning, level->lexer, &level->field, text_size(mark->inner))) {
        lex_inside(level, &field, mark->kind, has_lines);
        return;
    }
    clean_add(&cleaning, &level->scan, mark);
    field.text = cleaning.text;
    field.is_clean = true;
    lex_inside(level, &field, mark->kind, has_lines);
    clean_close(&cleaning);
}

/* Whether a line comment has another below it, which then takes its place. */
static bool take_comment_below(struct scan *scan, const char *first, struct mark *comment)
{
    if (comment->whole.end > comment->inner.end ||
        text_size(look_ahead(scan, first, comment->whole.end + 1)) == 0)
        return false;

    const struct text line = line_ahead(scan, first, comment->whole.end + 1);
    const struct text visible = text_trim(line);
    struct mark next;
    if (text_head(visible) != (uint8_t)*first || !comment_at(scan, line, visible.start, &next) ||
        next.whole.end > next.inner.end)
        return false;
    *comment = next;
    return true;
}

/* If comments are to be read, those on lines in a row are one text. Returns where that ends. */
static const char *lex_comment(struct level *level, struct mark comment, bool may_go_on)
{
    const char *const first = comment.whole.start;
    struct field field = field_inside(level, PLAIN, text_first(comment.whole, 0));
    struct cleaning cleaning;

    if (!level->lexer->reads_comments ||
        !clean_open(&cleaning, level->lexer, &level->field, TEXT_LIMIT)) {
        field = level->field;
        field.text = comment.whole;
        hand_on_as(level, COMMENT, field);
        return comment.whole.end;
    }
    for (bool more = true; more;) {
        const struct text line_end = {comment.whole.end, comment.whole.end + 1};

        text_skip(&comment.inner, (char[]){comment.inner.start[-1], '\0'});
        text_take(&comment.inner, " ");
        clean_add(&cleaning, &level->scan, &comment);
        if ((more = may_go_on && take_comment_below(&level->scan, first, &comment)))
            clean_add(&cleaning, &level->scan, &(struct mark){.inner = line_end});
    }
    field.text = cleaning.text;
    field.is_clean = true;
    lex_inside(level, &field, COMMENT_MARK, true);
    clean_close(&cleaning);
    return comment.whole.end;
}

static bool is_punctuation(struct text text)
{
    text_skip(&text, " \t,;:()[]{}");
    return text_is_empty(text) || is_one_of(text_head(text), "/#");
}

static struct chain start_chain(const struct level *level, const struct mark *first)
{
    const struct scan *scan = &level->scan;
    const struct text lead =
        text_last((struct text){scan->line.start, first->whole.start}, LOOK_BACK);

    return (struct chain){lead, first->whole.start, first->whole.end, scan->line,
                          .in_expression = is_one_of(scan->last, "=({[+,:") || scan->in_directive ||
                                           text_equals(text_last(text_trim(lead), 6), "return")};
}

/* Lexes a string with those that continue it, and returns where the last of them ends. */
static const char *lex_string(struct level *level, struct mark mark)
{
    struct scan *scan = &level->scan;
    struct chain chain = start_chain(level, &mark);
    struct field field = field_inside(level, STRING, chain.lead);
    const bool has_lines = mark.inner.end > scan->line.end && text_find(mark.inner, '\n');
    const bool is_bytes = text_starts_with(mark.whole, "b") && text_find(mark.inner, '\\');
    struct cleaning cleaning;
    const bool has_room = clean_open(&cleaning, level->lexer, &level->field, TEXT_LIMIT);
    struct mark next;
    enum joint joint = has_room && scan->meanings & STATEMENTS && mark.whole.end > mark.inner.end
                           ? find_joint(scan, &chain, &next)
                           : NO_JOINT;
    const bool cleaned = has_room && (joint != NO_JOINT || needs_cleaning(&mark));

    if (cleaned)
        clean_add(&cleaning, scan, &mark);
    for (; joint != NO_JOINT; joint = find_joint(scan, &chain, &next)) {
        struct mark comment;

        for (struct text rest = {chain.end, next.whole.start};
             take_comment(scan, &chain, &rest, &comment);)
            lex_comment(level, comment, false);
        cleaning.joint = joint;
        clean_add(&cleaning, scan, &next);
        chain.end = next.whole.end;
    }
    if (cleaned && chain.is_settled)
        clean_settle(&cleaning);

    const struct text after = {chain.end, chain.end < scan->line.end ? scan->line.end : chain.end};
    field.text = cleaned ? cleaning.text : mark.inner;
    field.is_clean |= cleaned;
    field.is_unfinished = chain.is_unfinished;
    field.is_key = text_starts_with(after, ":") || text_starts_with(after, " :") ||
                   text_starts_with(after, " =>");
    field.is_alone = level->depth == 0 && is_punctuation(chain.lead) &&
                     is_punctuation(text_first(after, LOOK_BACK));
    if (scan->wants_bytes && (cleaning.is_binary || is_bytes))
        hand_on_as(level, BYTES, field);
    else
        lex_inside(level, &field, STRING_MARK,
                   has_lines || (mark.escapes == PERCENTS && text_find(field.text, '\n')));
    clean_close(&cleaning);
    scan->last = '"';
    return chain.end;
}

/* Each of these lexes from `at` to the end of the line or beyond, and returns where it is then. */
static const char *lex_marks(struct level *level, const char *at, bool is_slice)
{
    struct scan *scan = &level->scan;
    const char *end = scan->line.end;
    const char *stop = is_slice ? end - REACH : end;
    struct mark mark;

    for (scan->plain = at; at < stop && find_mark(scan, at, stop, &mark); scan->plain = at) {
        mark.whole.start = mark.whole.start > at ? mark.whole.start : at;
        level->field.before_string = mark.kind == STRING_MARK;
        at = hand_on(level, (struct text){at, mark.whole.start}, mark.whole.start);
        if (at > mark.whole.start)
            continue;
        if (mark.kind == STRING_MARK) {
            at = lex_string(level, mark);
            level->field.after_string = true;
        } else {
            at = level->field.line.start = lex_comment(level, mark, true);
        }
    }
    if (at >= stop)
        return at;
    level->field.before_string = false;
    if (is_slice)
        return hand_on(level, (struct text){at, end}, stop);
    /* After a backslash the line goes on in the next. */
    end -= end[-1] == '\\' && scan->meanings & COMMENTS &&
           !text_is_empty(look_ahead(scan, end, end + 1));
    hand_on(level, (struct text){at, end}, end);
    return scan->line.end;
}

static const char *lex_row(struct level *level)
{
    struct scan *scan = &level->scan;
    struct text headings = {scan->table.heading, scan->table.heading + scan->table.size};
    struct text rest = scan->line;

    for (bool more = true; more;) {
        struct mark heading;
        struct mark cell;

        take_cell(&(struct scan){.end = headings.end, .table.separator = scan->table.separator},
                  &headings, &heading);
        more = take_cell(scan, &rest, &cell);
        lex_enclosed(level, &cell, field_inside(level, CELL, heading.inner));
    }
    level->lexer->records++;
    return rest.end;
}

/* Inline tags and line breaks are a part of their element's text. */
static const char *lex_markup(struct level *level, const char *at)
{
    struct scan *scan = &level->scan;
    struct text label = {at, at};

    while (at < scan->line.end) {
        struct mark mark = {.whole.end = at};
        bool closed = false;

        while (!closed && find_markup(scan, (struct text){mark.whole.end, scan->line.end}, &mark))
            closed = mark.kind < INLINE_TAG;

        const struct text text = {at, closed ? mark.whole.start : scan->line.end};
        struct field field = field_inside(level, ELEMENT, label);
        field.is_whole = closed && !text_is_empty(label);
        for (struct mark tag = {.whole.end = at};
             find_markup(scan, (struct text){tag.whole.end, text.end}, &tag);)
            lex_enclosed(level, &tag, field_inside(level, PLAIN, tag.whole));
        lex_enclosed(level, &(struct mark){STRING_MARK, text, text, ENTITIES | INLINE_TAGS}, field);
        if (!closed)
            return scan->line.end;

        if (mark.kind == COMMENT_MARK) {
            lex_comment(level, mark, false);
        } else {
            lex_enclosed(level, &mark,
                         field_inside(level, mark.kind == STRING_MARK ? STRING : PLAIN, label));
            level->field.enclosure = ++level->lexer->enclosures;
            level->lexer->records += ends_record(scan, &mark);
            label = mark.whole;
        }
        at = mark.whole.end;
    }
    return at;
}

static const char *lex_line(struct level *level, const char *at, bool is_slice)
{
    const struct lexer *lexer = level->lexer;
    struct field *field = &level->field;
    struct scan *scan = &level->scan;
    struct text visible = text_trim(scan->line);
    struct mark comment;

    if (!field->is_resumed) {
        if (text_is_empty(visible) && !is_slice)
            return scan->line.end;

        field->text = scan->line;
        field->stop = scan->line.end;
        field->before_string = field->after_string = false;
        field->line_kind = scan->has_lines ? IN_TEXT : field->line_kind;
        if (lexer->take_plain_line && !is_slice && !scan->table.separator && !scan->own &&
            lexer->take_plain_line(lexer->finder, field)) {
            scan->last = text_tail(visible);
            return scan->line.end;
        }

        const enum line_kind kind = level->depth < DEEPEST ? judge_line(scan, is_slice) : IN_TEXT;
        field->line_kind = kind == IN_TEXT ? field->line_kind : kind;
        scan->line_kind = kind;
        field->is_code =
            kind == IN_TEXT && scan->language && !(scan->language->features & FREE_VALUES);
        if (!is_alphanumeric(*visible.start) &&
            comment_at(scan, scan->line, visible.start, &comment) && comment.kind == COMMENT_MARK &&
            comment.whole.end == comment.inner.end)
            return lex_comment(level, comment, true);
        scan->in_directive |=
            text_head(visible) == '#' &&
            take_directive(scan, &(struct text){visible.start, visible.end}) == OTHER_DIRECTIVE;
        if (kind != IN_TABLE && kind != IN_MARKUP && lexer->take_line(lexer->finder, field) &&
            !is_slice) {
            scan->last = text_tail(visible);
            return scan->line.end;
        }
    }
    return scan->line_kind == IN_TABLE    ? lex_row(level)
           : scan->line_kind == IN_MARKUP ? lex_markup(level, at)
                                          : lex_marks(level, at, is_slice);
}

/* A slice should not end inside a number or an escape, nor inside a group of base64. */
static const char *end_of_slice(struct text slice)
{
    for (const char *at = slice.end - 1; slice.end - at < REACH / 2; at--)
        if (is_one_of((uint8_t)*at, " ,%"))
            return at;
    return slice.end;
}

static void lex_lines(struct level *level, const char *at)
{
    struct lexer *lexer = level->lexer;
    struct field *field = &level->field;
    struct scan *scan = &level->scan;
    struct window *window = scan->window;

    field->is_resumed = false;
    for (const char *clear = at; !*lexer->stopped;) {
        const char *moved = window ? window_advance(window, clear, at, lexer->keep) : at;

        if (moved != at)
            memset(&scan->searched, 0, sizeof scan->searched);
        at = moved;
        scan->line = line_ahead(scan, at, at);

        const struct text after = look_ahead(scan, scan->line.end, scan->line.end);
        const bool is_slice = !text_is_empty(after) && !is_one_of(text_head(after), "\r\n");
        if (text_is_empty(after) && text_is_empty(scan->line))
            return;
        if (is_slice)
            scan->line.end = end_of_slice(scan->line);
        field->line = scan->line;
        if (window && field->is_resumed && scan->line_kind == IN_LONG_LINE)
            field->line.start -=
                window->start.indent < LOOK_BACK ? window->start.indent : LOOK_BACK;
        if (level->depth == 0 || scan->own)
            field->source = field->line;

        at = lex_line(level, at, is_slice);
        clear = at < scan->line.end ? at : scan->line.end;

        struct text rest = look_ahead(scan, at, at);
        const bool has_return = text_take(&rest, "\r");
        field->is_resumed = !text_take(&rest, "\n") && !has_return && !text_is_empty(rest);
        if (field->is_resumed)
            continue;
        if (level->depth == 0)
            lexer->end_line(lexer->finder, field);
        scan->is_continued = at > scan->line.start && at[-1] == '\\';
        scan->in_directive &= scan->is_continued;
        at = rest.start;
        if (level->depth == 0 || at < scan->end)
            field->row = ++lexer->rows;
    }
}
/* NOLINTEND(misc-no-recursion) */

static void lex(struct lexer *lexer, struct text text)
{
    struct level level;

    start_level(&level, lexer, &(struct field){.label = text_first(text, 0), .row = ++lexer->rows});
    level.scan.window = lexer->window;
    level.scan.end = text.end;
    level.scan.has_lines = lexer->window != NULL;
    if (lexer->window) {
        level.scan.line = line_ahead(&level.scan, text.start, text.start);
        set_language(&level.scan, language_of(lexer->window->input->file_name, level.scan.line));
    }
    lex_lines(&level, text.start);
}

void lex_window(struct lexer *lexer)
{
    const struct window *window = lexer->window;

    lex(lexer, (struct text){window->text, window->text + window->size});
}

void lex_text(struct lexer *lexer, struct text text)
{
    lex(lexer, text);
}
