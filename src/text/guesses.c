/* Comments and strings in text of no known language, such as standard input or a .txt file. */
#include "marks.h"

#include "escape.h"

/* A name may open with such a mark too, and a wrapped line with a sharp. */
static bool opens_line_as_comment(const struct scan *scan, struct text rest)
{
    const char mark[] = {*rest.start, '\0'};
    const size_t count = text_skip(&rest, mark);
    const bool apart = text_skip(&rest, " \t") > 0;

    if (*mark == '/')
        return count >= 2 && !text_starts_with(rest, "sckl");
    if (*mark == '-') /* but not the -- of a command that goes on from the line above */
        return count >= 2 && apart && !scan->is_continued;
    if (*mark == '#' && (count > 2 || scan->wants_bytes))
        return true;
    if (apart)
        return !is_one_of(text_head(rest), ",") && !text_is_empty(rest);

    /* #x = "Wren:d=4:c" has a quote after its last colon, and #Dad's:d=4:c has none. */
    while (!text_is_empty(rest) && !is_one_of(text_tail(rest), "\"':"))
        rest.end--;
    return is_one_of(text_tail(rest), "\"'");
}

/* After words, a mark is a part of prose or of a name, unless what follows it is code. */
static bool is_among_code(struct text lead, struct text rest)
{
    lead = text_trim(lead);
    return text_is_empty(lead) || is_one_of(text_tail(lead), ";,{}[]()\"'+=") ||
           text_search(lead, " = ") || (text_size(lead) >= 8 && !has_word(text_last(lead, 12))) ||
           text_has_any(text_first(rest, SURROUNDINGS), "\"'");
}

/* As in: rtttl2nok -o "$file" -- "Wren:d=4:c" */
static bool ends_options(struct text lead, struct text rest)
{
    lead = text_trim(lead);
    return is_one_of(text_head(rest), "\"'") && !is_one_of(text_tail(lead), ",;") &&
           !text_search(lead, " = ") && !text_has_any(text_take_until(&lead, " "), "\"'(");
}

static bool opens_comment_in_line(const struct scan *scan, struct text lead, struct text rest)
{
    const bool apart = is_one_of(text_tail(lead), " \t");
    const bool after_string = is_one_of(text_tail(text_trim(lead)), "\"';");

    if (text_take(&rest, "//"))
        return (apart || is_one_of(text_tail(lead), ";,{})\"'")) &&
               !text_starts_with(rest, "sckl") && (scan->in_chain || is_among_code(lead, rest));
    if (text_take(&rest, "-- "))
        return apart && (after_string || is_one_of(text_tail(text_trim(lead)), ",).")) &&
               !ends_options(lead, rest);
    if (!text_take(&rest, "#") || !apart)
        return false;

    /* "c #6, d #" has sharps, and "sent, #1" a number. */
    struct text item = text_first(rest, SURROUNDINGS);
    const bool spaced = text_skip(&item, " \t") > 0;
    const size_t size = text_size(text_take_until(&item, ","));
    return after_string || scan->in_chain ||
           ((spaced ? size > 2 : has_word(text_first(rest, 3))) && is_among_code(lead, rest));
}

/* A star after a slash may belong to a media type, or to a shell's path with $d or .tmp in it. */
static bool is_path(struct text lead, struct text rest)
{
    struct text word = {lead.end, lead.end};

    while (word.start > lead.start && !is_one_of((uint8_t)word.start[-1], " \t"))
        word.start--;
    if (text_take(&rest, ".") && is_alphanumeric((char)text_head(rest)))
        return true;
    return !text_is_empty(word) &&
           (!is_one_of(text_tail(word), ";,{}()\"'+=") ||
            (is_one_of(text_tail(word), "})\"'") &&
             (text_find(word, '$') || text_is_empty(rest) || *rest.start == '/') &&
             !text_search(lead, " = ")));
}

bool guess_comment(struct scan *scan, struct text line, const char *at, struct mark *mark)
{
    const struct text lead = text_before(line, at);
    struct text rest = {at, line.end};

    if (*at == '<')
        return markup_block_at(scan, at, mark);
    if (text_take(&rest, "/*")) {
        *mark = (struct mark){COMMENT_MARK, {at, NULL}, rest, MARGIN_STARS};
        return !is_path(lead, rest) && is_among_code(lead, rest) && close_block(scan, "*/", mark);
    }
    if (!is_one_of((uint8_t)*at, "/#-;"))
        return false;
    *mark = (struct mark){COMMENT_MARK, rest, {at + 1, rest.end}, 0};
    if (!text_is_empty(text_trim(lead)))
        return opens_comment_in_line(scan, lead, rest);
    return (scan->in_chain && *at == '#') || opens_line_as_comment(scan, rest);
}

/* In a table, """Jaws"" 2" has only doubled quotes. */
static bool opens_cell(const struct scan *scan, struct text line, const struct mark *block)
{
    const char *quote = text_find(text_first(block->inner, SURROUNDINGS), *block->whole.start);

    return (quote && quote < line.end && quote[1] == *quote) ||
           is_alphanumeric(
               (char)text_head(look_ahead(scan, block->whole.start, block->whole.end))) ||
           (text_tail(text_before(line, block->whole.start)) == ',' &&
            !is_blank(text_head(block->inner)));
}

static bool triple_quotes_at(struct scan *scan, struct text line, const char *at, struct mark *mark)
{
    const char *quotes = *at == '"' ? "\"\"\"" : "\'\'\'";
    struct text rest = {at, line.end};

    if (!text_take(&rest, quotes))
        return false;
    *mark = (struct mark){STRING_MARK, {at, NULL}, rest, BACKSLASHES};
    return close_block(scan, quotes, mark) && !opens_cell(scan, line, mark);
}

static bool has_percent_escape(struct text text)
{
    while (!text_is_empty(text) && !opens_percent_escape(text))
        text.start++;
    return !text_is_empty(text);
}

/* In a link an apostrophe is a byte like the escaped ones around it, as in &text='%02. */
static bool is_in_link(const struct scan *scan, struct text line, const char *at)
{
    struct text word = {at, at};

    while (word.start > scan->plain && text_size(word) < 64 && word.start[-1] != ' ')
        word.start--;
    return has_percent_escape(word) ||
           (text_tail(word) == '=' && text_has_any(word, "&?") &&
            has_percent_escape(text_first((struct text){at, line.end}, 10)));
}

/* Over lines, two stray quotes must not pass for a pair, as in Hit 'm Up and Trackin'. */
static bool are_stray_quotes(const struct scan *scan, const char *opening, const char *closing)
{
    const uint8_t next = text_head(look_ahead(scan, opening, closing + 1));
    const char *word = text_span(text_first((struct text){opening + 1, closing}, 6), UPPER | LOWER);

    return (next != 0 && !is_one_of(next, " \t\n,;.+)]}>/")) ||
           (*opening == '\'' && word > opening + 1 && *word == ' ' && is_alphabetic(closing[-1]) &&
            is_alphabetic(closing[-2]));
}

bool guess_string(struct scan *scan, struct text line, const char *at, struct mark *mark)
{
    const struct text prefix = {start_of_prefix(line.start, at), at};
    const char previous = (char)text_tail(text_before(line, prefix.start));
    const unsigned lines = scan->meanings & STATEMENTS ? MANY_LINES : 0;
    const unsigned escapes = text_has_any(prefix, "rR") ? 0
                             : scan->in_tag             ? ENTITIES
                                                        : BACKSLASHES | ENTITIES | DOUBLED_QUOTES;
    const struct text rest = {at, line.end};

    if (!is_one_of((uint8_t)*at, "\"'`") || previous == '\\' ||
        (*at == '"' ? is_decimal(previous) : is_alphanumeric(previous)) ||
        (*at == '`' && (previous == '`' || text_starts_with(rest, "``"))))
        return false;
    /* If the first of two quotes has opened nothing, the second would search the same text. */
    if (!scan->in_chain &&
        ((at > scan->plain && at[-1] == *at) || (*at == '\'' && is_in_link(scan, line, at))))
        return false;
    if (*at == '`' || !lines || !triple_quotes_at(scan, line, at, mark)) {
        const char *closing = closing_quote(scan, rest, escapes | lines);

        if (!closing || (closing > line.end && are_stray_quotes(scan, at, closing)))
            return false;
        *mark = (struct mark){STRING_MARK, {at, closing + 1}, {at + 1, closing}, escapes};
    }
    mark->whole.start = prefix.start;
    return true;
}
