/* Comments and strings. */
#include "marks.h"

#include "escape.h"

enum {
    JUDGED = 256, /* bytes on either side of a mark */
    BLOCK = 16,
};

struct text look_ahead(const struct scan *scan, const char *from, const char *at)
{
    struct window *window = scan->window;
    const char *end = window ? window->text + window->size : scan->end;

    while (window && end - from < TEXT_LIMIT && (end <= at || end[-1] != '\n') &&
           window_grow(window))
        end = window->text + window->size;
    end = text_first((struct text){from, end}, TEXT_LIMIT).end;
    return (struct text){at, end > at ? end : at};
}

struct text line_ahead(const struct scan *scan, const char *from, const char *at)
{
    const struct text text = look_ahead(scan, from, at);
    const char *end = scan->window ? text_find(text, '\n') : text_line_end(text);

    return (struct text){at, end ? end : text.end};
}

static struct text before(const struct scan *scan, const char *at)
{
    return text_last((struct text){scan->line.start, at}, JUDGED);
}

/* In a table, """Jaws"" 2" has only doubled quotes. */
static bool opens_cell(const struct scan *scan, const struct mark *block, const char *end)
{
    const char *quote = text_find(text_first(block->inner, JUDGED), *block->whole.start);

    return (quote && quote < scan->line.end && quote[1] == *quote) ||
           is_alphanumeric((char)text_head((struct text){block->whole.end, end})) ||
           (text_tail(before(scan, block->whole.start)) == ',' &&
            !is_blank(text_head(block->inner)));
}

/* What has another closing mark than a quote. It may run through lines. */
bool block_at(struct scan *scan, const char *at, struct mark *mark)
{
    static const struct {
        const char *opening, *closing;
        enum mark_kind kind;
        unsigned escapes;
    } blocks[CLOSINGS] = {
        [END_OF_COMMENT] = {"/*", "*/", COMMENT_MARK, 0},
        [END_OF_MARKUP_COMMENT] = {"<!--", "-->", COMMENT_MARK, 0},
        [END_OF_CDATA] = {"<![cdata[", "]]>", STRING_MARK, 0},
        [END_OF_TRIPLE_QUOTES] = {"\"\"\"", "\"\"\"", STRING_MARK, BACKSLASHES},
        [END_OF_TRIPLE_APOSTROPHES] = {"'''", "'''", STRING_MARK, BACKSLASHES},
    };
    struct text rest = look_ahead(scan, at, at);
    size_t i = 0;

    while (i < CLOSINGS && !text_take(&rest, blocks[i].opening))
        i++;
    if (i == CLOSINGS)
        return false;

    const char *inner = rest.start;
    if (scan->unclosed[i] && scan->unclosed[i] - inner > 2)
        rest = look_ahead(scan, at, scan->unclosed[i] - 2);
    for (; !text_is_empty(rest); rest = look_ahead(scan, at, rest.end)) {
        const char *closing = text_search(rest, blocks[i].closing);

        if (closing) {
            *mark = (struct mark){blocks[i].kind,
                                  {at, closing + strlen(blocks[i].closing)},
                                  {inner, closing},
                                  blocks[i].escapes};
            return i < END_OF_TRIPLE_QUOTES || !opens_cell(scan, mark, rest.end);
        }
    }
    scan->unclosed[i] = rest.end;
    return false;
}

/* A name may open with such a mark too, and a wrapped line with a sharp. */
static bool opens_line_as_comment(const struct scan *scan, struct text rest)
{
    const char mark[] = {*rest.start, '\0'};
    const size_t count = text_skip(&rest, mark);
    const bool apart = text_skip(&rest, " \t") > 0;

    if (*mark == '/')
        return count >= 2 && !text_starts_with(rest, "sckl");
    if (*mark == '-')
        return count >= 2 && apart;
    if (*mark == '#' && count == 1 && text_starts_with(rest, "define"))
        return false;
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
           text_has_any(text_first(rest, JUDGED), "\"'");
}

static bool opens_comment_in_line(struct text lead, struct text rest)
{
    const bool apart = is_one_of(text_tail(lead), " \t");
    const bool after_string = is_one_of(text_tail(text_trim(lead)), "\"';");

    if (text_take(&rest, "//"))
        return (apart || is_one_of(text_tail(lead), ";,{})\"'")) &&
               !text_starts_with(rest, "sckl") && is_among_code(lead, rest);
    if (text_take(&rest, "-- "))
        return apart && (after_string || is_one_of(text_tail(text_trim(lead)), ",)."));
    if (!text_take(&rest, "#") || !apart)
        return false;

    /* "c #6, d #" has sharps, and "sent, #1" a number. */
    struct text item = text_first(rest, JUDGED);
    const bool spaced = text_skip(&item, " \t") > 0;
    const size_t size = text_size(text_take_until(&item, ","));
    return after_string ||
           ((spaced ? size > 2 : has_word(text_first(rest, 3))) && is_among_code(lead, rest));
}

bool line_comment_at(const struct scan *scan, const char *at, struct mark *mark)
{
    const struct text rest = {at, scan->line.end};
    const struct text lead = before(scan, at);

    *mark = (struct mark){COMMENT_MARK, rest, rest, 0};
    return is_one_of(text_head(rest), "/#-;") &&
           (text_is_empty(text_trim(lead)) ? opens_line_as_comment(scan, rest)
                                           : opens_comment_in_line(lead, rest));
}

static bool comment_at(struct scan *scan, const char *at, struct mark *mark)
{
    const struct text lead = before(scan, at);
    const struct text rest = {at, scan->line.end};

    if (*at == '<')
        return block_at(scan, at, mark);
    if (!text_starts_with(rest, "/*"))
        return line_comment_at(scan, at, mark);
    /* A path or a media type has no space before it. */
    return (text_is_empty(lead) || is_one_of(text_tail(lead), " \t;,{}()\"'+=")) &&
           is_among_code(lead, rest) && block_at(scan, at, mark);
}

/* The letters before a quote, as in b'' and X''; none if they are a word. */
static struct text prefix_of(const char *start, const char *quote)
{
    struct text prefix = {quote, quote};

    while (prefix.start > start && text_size(prefix) < 2 &&
           is_one_of((uint8_t)prefix.start[-1] | 0x20U, "befnlrux") &&
           is_alphabetic(prefix.start[-1]))
        prefix.start--;
    return prefix.start > start && is_alphanumeric(prefix.start[-1]) ? (struct text){quote, quote}
                                                                     : prefix;
}

static bool is_escaped(const char *start, const char *at)
{
    const char *first = at;

    while (first > start && first[-1] == '\\')
        first--;
    return (at - first) % 2 != 0;
}

/* As in Dad's. */
static bool is_apostrophe(const char *opening, const char *at, uint8_t next)
{
    return *at == '\'' && is_alphanumeric((char)next) && is_alphabetic(at[-1]) &&
           text_is_empty(prefix_of(opening, at));
}

const char *closing_quote(const struct scan *scan, struct text text, unsigned escapes, bool lines)
{
    const char *const opening = text.start;

    for (text.start++;;) {
        const char *at = text_find(text, *opening);
        const uint8_t next = at ? text_head((struct text){at + 1, text.end}) : 0;

        if (!at) {
            text = lines ? look_ahead(scan, opening, text.end) : text_first(text, 0);
            if (text_is_empty(text))
                return NULL;
        } else if ((escapes & BACKSLASHES && is_escaped(opening, at)) ||
                   is_apostrophe(opening, at, next)) {
            text.start = at + 1;
        } else if (next == (uint8_t)*opening && escapes & DOUBLED_QUOTES) {
            text.start = at + 2;
        } else { /* Before a letter it opens a string, so the first quote did not. */
            return is_alphanumeric((char)next) ? NULL : at;
        }
    }
}

/* PostgreSQL's \x024a3a... is no escape. */
static bool is_plain_hex(struct text word)
{
    return text_size(word) >= 12 && text_take(&word, "\\x") && text_span(word, HEX) == word.end;
}

static bool has_percent_escape(struct text text)
{
    for (const char *at; (at = text_find(text, '%')); text.start = at + 1)
        if (text.end - at > 2 && is_of(at[1], HEX) && is_of(at[2], HEX))
            return true;
    return false;
}

/* In a link an apostrophe is a byte like the escaped ones around it, as in &text='%02. */
static bool is_in_link(const struct scan *scan, const char *at)
{
    struct text word = {at, at};

    while (word.start > scan->plain && text_size(word) < 64 && word.start[-1] != ' ')
        word.start--;
    return has_percent_escape(word) ||
           (text_tail(word) == '=' && text_has_any(word, "&?") &&
            has_percent_escape(text_first((struct text){at, scan->line.end}, 10)));
}

bool string_at(struct scan *scan, const char *at, struct mark *mark)
{
    const struct text prefix = prefix_of(scan->line.start, at);
    const char previous = (char)text_tail(before(scan, prefix.start));
    const bool lines = scan->meanings & STATEMENTS;
    const unsigned escapes = text_has_any(prefix, "rR") ? 0
                             : scan->in_tag             ? ENTITIES
                                                        : BACKSLASHES | ENTITIES | DOUBLED_QUOTES;
    const struct text rest = lines ? look_ahead(scan, at, at) : (struct text){at, scan->line.end};

    if (previous == '\\' || (*at == '"' ? is_decimal(previous) : is_alphanumeric(previous)) ||
        (*at == '`' && (previous == '`' || text_starts_with(rest, "``"))))
        return false;
    if (lines && text_size(rest) > 2 && at[1] == *at && block_at(scan, at, mark)) {
        mark->whole.start = prefix.start;
        return true;
    }

    const char *closing = closing_quote(scan, rest, escapes, lines);
    if (!closing)
        return false;
    *mark = (struct mark){STRING_MARK, {prefix.start, closing + 1}, {at + 1, closing}, escapes};
    mark->escapes = is_plain_hex(mark->inner) ? 0 : escapes;
    if (closing < scan->line.end || !text_find(mark->inner, '\n'))
        return true;

    /* Over lines, two stray quotes must not pass for a pair, as in Hit 'm Up and Trackin'. */
    const uint8_t next = text_head(look_ahead(scan, at, closing + 1));
    const char *word = text_span(text_first(mark->inner, 6), UPPER | LOWER);
    return (next == 0 || is_one_of(next, " \t\n,;.+)]}>/")) &&
           !(*at == '\'' && word > at + 1 && *word == ' ' && is_alphabetic(closing[-1]) &&
             is_alphabetic(closing[-2]));
}

/* 'J' in a list is a number. */
static bool is_character_literal(struct text text)
{
    return text_size(text) > 3 && text.start[0] == '\'' && text.start[2] == '\'' &&
           is_one_of((uint8_t)text.start[3], ",)]}");
}

static bool quoted_at(struct scan *scan, const char *at, struct mark *mark)
{
    const struct text rest = {at, scan->line.end};

    if (*at == '\'' &&
        (is_in_link(scan, at) || is_character_literal(rest) ||
         (at - scan->plain >= 2 && is_character_literal((struct text){at - 2, rest.end}))))
        return false;
    /* If the first of two has opened nothing, the second could search all of the text again. */
    return (at == scan->plain || at[-1] != *at) && string_at(scan, at, mark);
}

/* Without quotes, bytes run from word to word as long as those hold escapes. */
static bool bare_bytes_at(struct scan *scan, const char *at, struct mark *mark)
{
    struct text rest = {at, scan->line.end};
    struct text inner = {at, at};
    uint32_t code = 0;

    if (take_escape(&(struct text){at + text_starts_with(rest, "\\\\x"), rest.end}, &code) <
            ESCAPED_BYTE ||
        code > UINT8_MAX)
        return false;
    if (!is_alphanumeric((char)text_tail(before(scan, at))) &&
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
static bool counted_text_at(struct scan *scan, const char *at, struct mark *mark)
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

/* The table below, in a form that compilers do for a whole block at once. */
static bool block_may_have_mark(const char *block, unsigned meanings)
{
    uint8_t strings = 0;
    uint8_t others = 0;

    for (size_t i = 0; i < BLOCK; i++) {
        const uint8_t byte = (uint8_t)block[i];

        strings |=
            (uint8_t)((byte == '"') + (byte == '\'') + (byte == '`') + (byte == '\\') + (byte < 4));
        others |= (uint8_t)((byte == '/') + (byte == '#') + (byte == '%') + (byte == '-') +
                            (byte == '<'));
    }
    return strings || (others && meanings & (COMMENTS | LINK_VALUES));
}

bool find_mark(struct scan *scan, const char *at, const char *stop, struct mark *mark)
{
    static const uint8_t meanings[UINT8_MAX + 1] = {
        ['/'] = COMMENTS,    ['#'] = COMMENTS,   ['-'] = COMMENTS,   ['<'] = COMMENTS,
        ['"'] = STRINGS,     ['\''] = STRINGS,   ['`'] = STRINGS,    ['\\'] = BARE_BYTES,
        ['%'] = LINK_VALUES, [0] = COUNTED_TEXT, [1] = COUNTED_TEXT, [2] = COUNTED_TEXT,
        [3] = COUNTED_TEXT};
    static bool (*const patterns[])(struct scan *, const char *,
                                    struct mark *) = {[COMMENTS] = comment_at,
                                                      [STRINGS] = quoted_at,
                                                      [BARE_BYTES] = bare_bytes_at,
                                                      [COUNTED_TEXT] = counted_text_at,
                                                      [LINK_VALUES] = link_value_at};
    const unsigned allowed = scan->meanings;

    while (at < stop) {
        while (stop - at >= BLOCK && !block_may_have_mark(at, allowed))
            at += BLOCK;
        for (size_t left = BLOCK; left > 0 && at < stop; left--, at++)
            if (meanings[(uint8_t)*at] & allowed &&
                patterns[meanings[(uint8_t)*at]](scan, at, mark))
                return true;
    }
    return false;
}
