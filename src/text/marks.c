/* Finding the next comment or string, by the line's language or by a guess. */
#include "marks.h"

#include "base/compiler.h"

enum {
    BLOCK = 16
};

struct text line_ahead(const struct scan *scan, const char *from, const char *at)
{
    const struct text text = look_ahead(scan, from, at);
    const char *end = scan->window ? text_find(text, '\n') : text_line_end(text);

    return (struct text){at, end ? end : text.end};
}

bool close_block(struct scan *scan, const char *closing, struct mark *mark)
{
    const char *const opening = mark->whole.start;
    const size_t size = strlen(closing);
    size_t slot = 0;

    while (slot + 1 < COUNT_OF(scan->searched.closings) && scan->searched.closings[slot].closing &&
           scan->searched.closings[slot].closing != closing)
        slot++;

    struct text *without = &scan->searched.closings[slot].without;
    if (scan->searched.closings[slot].closing != closing || mark->inner.start < without->start ||
        mark->inner.start > without->end)
        *without = (struct text){mark->inner.start, mark->inner.start};
    scan->searched.closings[slot].closing = closing;

    /* The text grows by whole lines, but a closing may start with a line's end. */
    for (const char *end = without->end;;) {
        const struct text more = look_ahead(scan, opening, end);
        const char *found = text_search((struct text){without->end, more.end}, closing);

        if (found) {
            mark->inner.end = without->end = found;
            mark->whole.end = found + size;
        }
        if (found || text_is_empty(more))
            return found != NULL;
        end = more.end;
        without->end = text_last((struct text){without->end, end}, size - 1).start;
    }
}

const char *start_of_prefix(const char *first, const char *quote)
{
    const char *start = quote;

    while (start > first && quote - start < 3 && is_one_of((uint8_t)start[-1], "befnlruxBEFNLRUX8"))
        start--;
    return *start == '8' || (start > first && is_alphanumeric(start[-1])) ? quote : start;
}

/* Returns the first quote in the text that is not escaped, doubled or an apostrophe. */
static const char *find_quote(struct scan *scan, const char *opening, struct text text,
                              unsigned traits, struct searched *searched)
{
    const bool is_guess = !scan->language || scan->language->features & FREE_VALUES;

    for (const char *at;;) {
        while (!(at = text_find(text, *opening))) {
            if (text.end > searched->without.end)
                searched->without.end = text.end;

            /* A string of one line may still go on after a backslash. */
            const struct text more = look_ahead(scan, opening, text.end);
            if (traits & MANY_LINES && !text_is_empty(more))
                text = more;
            else if (traits & BACKSLASHES && text_head(more) == '\n' &&
                     is_escaped(opening, text.end))
                text = line_ahead(scan, opening, text.end + 1);
            else
                return NULL;
        }

        const char next = (char)text_head((struct text){at + 1, text.end});
        if (at < searched->without.end && at[-1] != *at) /* an earlier search went on from here */
            text.start =
                text_first((struct text){at, text.end}, (size_t)(searched->without.end - at)).end;
        else if ((is_guess && *at == '\'' && is_alphanumeric(next) && is_alphabetic(at[-1]) &&
                  start_of_prefix(opening, at) == at) ||
                 ((traits & (BACKSLASHES | RAW_END)) == BACKSLASHES && is_escaped(opening, at)))
            text.start = at + 1;
        else if (next == *opening && traits & DOUBLED_QUOTES)
            text.start = at + 2;
        else
            return at;
    }
}

const char *closing_quote(struct scan *scan, struct text text, unsigned traits)
{
    const char *const opening = text.start++;
    struct searched *searched = &scan->searched.quotes[*opening == '"'    ? 0
                                                       : *opening == '\'' ? 1
                                                                          : 2];

    if (searched->traits != traits || !searched->without.start ||
        *searched->without.start != *opening || opening < searched->without.start ||
        opening >= searched->without.end)
        *searched = (struct searched){.traits = traits, .without = {opening, opening}};

    const char *at = find_quote(scan, opening, text, traits, searched);
    if (!at)
        return NULL;
    searched->without.end = at > searched->without.end ? at : searched->without.end;

    /* A quote before a word opens a string, so the first quote was a stray one. */
    const bool is_unsure = !scan->language || scan->language->features & FREE_VALUES ||
                           (at > text.end && !is_escaped(opening, text.end));
    return is_unsure && is_alphanumeric((char)text_head(look_ahead(scan, opening, at + 1))) ? NULL
                                                                                            : at;
}

bool comment_at(struct scan *scan, struct text line, const char *at, struct mark *mark)
{
    struct text rest = {at, line.end};

    if (!(scan->meanings & COMMENTS))
        return false;
    if (*at == '#' && text_is_empty(text_trim(text_before(line, at))) &&
        take_directive(scan, &(struct text){at, line.end}))
        return dead_branch_at(scan, rest, mark);
    if (!scan->language)
        return guess_comment(scan, line, at, mark);
    return delimited_at(scan, line, at, A_COMMENT, mark);
}

bool string_at(struct scan *scan, struct text line, const char *at, struct mark *mark)
{
    if (scan->language && delimited_at(scan, line, at, A_STRING, mark))
        return true;
    return (!scan->language || scan->language->features & FREE_VALUES) &&
           guess_string(scan, line, at, mark);
}

/* 'J' in a list of bytes is a number. */
static bool is_character_literal(struct text text)
{
    return text_size(text) > 3 && text.start[0] == '\'' && text.start[2] == '\'' &&
           is_one_of((uint8_t)text.start[3], ",)]}");
}

static bool mark_at(struct scan *scan, const char *at, unsigned meanings, struct mark *mark)
{
    if (meanings & COMMENTS && comment_at(scan, scan->line, at, mark))
        return true;
    if (meanings & STRINGS && scan->wants_bytes &&
        is_character_literal((struct text){at, scan->line.end})) {
        *mark = (struct mark){PASSED_MARK, .whole = {at, at + 3}};
        return true;
    }
    return (meanings & STRINGS && string_at(scan, scan->line, at, mark)) ||
           (meanings & BARE_BYTES && bare_bytes_at(scan, at, mark)) ||
           (meanings & COUNTED_TEXT && counted_text_at(scan, at, mark)) ||
           (meanings & LINK_VALUES && link_value_at(scan, at, mark)) ||
           (meanings & OTHER_MARKS && (delimited_at(scan, scan->line, at, A_CHARACTER, mark) ||
                                       delimited_at(scan, scan->line, at, A_PATTERN, mark) ||
                                       delimited_at(scan, scan->line, at, AN_INSET, mark)));
}

#define WITHOUT_QUOTES                                                                             \
    ['\\'] = BARE_BYTES, ['%'] = LINK_VALUES, ['?'] = LINK_VALUES, ['&'] = LINK_VALUES

/* What each byte may open where marks are guessed. */
static const uint8_t guessed_meanings[UINT8_MAX + 1] = {
    ['/'] = COMMENTS,   ['#'] = COMMENTS | LINK_VALUES,
    ['-'] = COMMENTS,   ['<'] = COMMENTS,
    ['"'] = STRINGS,    ['\''] = STRINGS,
    ['`'] = STRINGS,    [0] = COUNTED_TEXT,
    [1] = COUNTED_TEXT, [2] = COUNTED_TEXT,
    [3] = COUNTED_TEXT, WITHOUT_QUOTES};

/* The same table in a form that compilers work out for a whole block at once. */
static bool block_may_have_mark(const char *block, unsigned meanings)
{
    uint8_t strings = 0;
    uint8_t others = 0;

    for (size_t i = 0; i < BLOCK; i++) {
        const uint8_t byte = (uint8_t)block[i];

        strings |=
            (uint8_t)((byte == '"') + (byte == '\'') + (byte == '`') + (byte == '\\') + (byte < 4));
        others |= (uint8_t)((byte == '/') + (byte == '#') + (byte == '%') + (byte == '-') +
                            (byte == '<') + (byte == '?') + (byte == '&'));
    }
    return strings || (others && meanings & (COMMENTS | LINK_VALUES));
}

/* What each byte may open in a language. The table of the last one is kept. */
static const uint8_t *meanings_in(const struct language *language)
{
    static const uint8_t in_any[UINT8_MAX + 1] = {['#'] = COMMENTS, WITHOUT_QUOTES};
    static const struct language *last;
    static uint8_t meanings[UINT8_MAX + 1];

    if (language == last)
        return meanings;
    last = language;
    memcpy(meanings, language->features & FREE_VALUES ? guessed_meanings : in_any, sizeof meanings);
    for (const struct delimiters *row = language->delimiters; row->opening; row++) {
        const uint8_t first = (uint8_t)*row->opening;

        meanings[first] |= row->role == A_COMMENT  ? COMMENTS
                           : row->role == A_STRING ? STRINGS
                                                   : OTHER_MARKS;
        meanings[is_of((char)first, LOWER) ? first - 'a' + 'A' : first] |= meanings[first];
    }
    return meanings;
}

bool find_mark(struct scan *scan, const char *at, const char *stop, struct mark *mark)
{
    const uint8_t *meanings = scan->language ? meanings_in(scan->language) : guessed_meanings;
    const unsigned allowed = scan->meanings;

    if (scan->language && scan->language->features & ESCAPED_VALUES &&
        escaped_value_at(scan, at, mark))
        return true;
    while (at < stop) {
        while (!scan->language && stop - at >= BLOCK && !block_may_have_mark(at, allowed))
            at += BLOCK;
        for (const char *end = text_first((struct text){at, stop}, BLOCK).end; at < end; at++) {
            const unsigned possible = meanings[(uint8_t)*at] & allowed;

            if (!possible || !mark_at(scan, at, possible, mark))
                continue;
            if (mark->kind != PASSED_MARK)
                return true;
            at = mark->whole.end - 1;
        }
    }
    return false;
}
