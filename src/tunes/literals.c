#include "literals.h"

#include <string.h>

#include "compiler.h"

static bool is_quote(char character)
{
    return character == '"' || character == '\'' || character == '`';
}

static void skip_any(struct text *text, const char *set)
{
    while (!text_is_empty(*text) && is_one_of((uint8_t)*text->start, set))
        text->start++;
}

/* A comment has to stand apart, or the string "#1" would open with one. */
static void skip_space_and_comments(struct text *text)
{
    for (;;) {
        const char *before = text->start;

        skip_any(text, " \t\n");
        if (text->start == before || text_is_empty(*text) ||
            !is_one_of((uint8_t)*text->start, "/#"))
            return;

        struct text rest = text_first(*text, 256);
        const char *end = NULL;
        if (text_take(&rest, "/*"))
            end = text_search(rest, "*/");
        else if (text_take(&rest, "//") || text_take(&rest, "# "))
            end = text_find(rest, '\n');
        else
            return;
        if (!end)
            return;
        text->start = end + (*end == '*' ? 2 : 0);
    }
}

/* "+", "." and the like, or a statement that appends: "; tune +=". */
static bool take_operator(struct text *text)
{
    struct text rest = *text;

    skip_any(text, "+.&\\");
    if (text->start > rest.start)
        return text->start - rest.start <= 2;
    if (text_take(&rest, ";"))
        skip_space_and_comments(&rest);
    while (!text_is_empty(rest) &&
           (is_alphanumeric(*rest.start) || is_one_of((uint8_t)*rest.start, "_$ ")))
        rest.start++;
    if (!text_take(&rest, "+=") && !text_take(&rest, ".="))
        return false;
    *text = rest;
    return true;
}

/* Takes what stands between a string's closing quote and the opening one of its continuation. */
static bool take_between(struct text *text)
{
    skip_space_and_comments(text);

    const bool joined = take_operator(text);
    skip_space_and_comments(text);
    if (text_take(text, "\\\n") || text_take(text, "_\n"))
        skip_any(text, " \t");
    if (text_size(*text) > 1 && is_one_of((uint8_t)*text->start, "Lbfru") &&
        is_quote(text->start[1]))
        text->start++;
    return joined;
}

/* Returns the end of the joint that opens with the quote at `at`, or NULL. */
static const char *take_joint(char *at, const char *end)
{
    struct text rest = {at + 1, end};

    if (text_is_empty(rest) || !is_one_of((uint8_t)*rest.start, " \t\n+.&\\;"))
        return NULL;

    const bool joined = take_between(&rest);
    if (text_is_empty(rest) || !is_quote(*rest.start) || rest.start[-1] == '\\')
        return NULL;
    if (*rest.start == *at)
        return rest.start + 1;

    /* The whole has to close as it opened. */
    char *closing = memchr(at + (rest.start + 1 - at), *rest.start, text_size(rest) - 1);
    if (!closing || !(joined || memchr(at, '\n', (size_t)(rest.start - at))))
        return NULL;
    *closing = *at;
    return rest.start + 1;
}

void erase_joints(char *start, const char *end)
{
    for (char *at = start; end - at > 1; at++) {
        at += strcspn(at, "\\\"'`");
        if (end - at < 2)
            break;
        if (*at == '\\') {
            if (at[1] == 'n' || at[1] == 'r')
                at[0] = '\n', at[1] = ERASED;
            else if (at[1] == '\n')
                at[0] = at[1] = ERASED;
            at++;
        } else if (is_quote(*at)) {
            const char *after = take_joint(at, end);

            if (after) {
                memset(at, ERASED, (size_t)(after - at));
                at += after - at - 1;
            }
        }
    }
}

bool ends_before_joint(struct text line)
{
    const struct text tail = text_last(line, 200);
    const char *last = NULL;

    for (const char *quote = "\"'`"; *quote; quote++)
        for (const char *at;
             (at = text_find((struct text){last ? last : tail.start, tail.end}, *quote));)
            last = at + 1;
    if (!last)
        return !text_is_empty(line) && line.end[-1] == '\\';

    struct text rest = {last, line.end};
    skip_any(&rest, " \t+.&\\;_");
    return text_is_empty(rest) || line.end[-1] == '\\' || is_one_of((uint8_t)*rest.start, "/#") ||
           text_search(line, " //") || text_search(line, " # ");
}

bool starts_after_joint(struct text line)
{
    take_between(&line);
    return text_is_empty(line) || is_quote(*line.start) || text_starts_with(line, "//") ||
           text_starts_with(line, "# ") || text_starts_with(line, "/*");
}

/* Marks that differ at a string's two ends, or that take several characters. */
static const char *const marks[][2] = {
    {"&quot;", "&quot;"}, {"&#34;", "&#34;"},   {"&apos;", "&apos;"}, {"&#39;", "&#39;"},
    {"&#x27;", "&#x27;"}, {"\u201C", "\u201D"}, {"\u2018", "\u2019"}, {"[[", "]]"}};

static bool has_mark(struct text text, const char *mark)
{
    return !text_is_empty(text) && *text.start == *mark && text_starts_with(text, mark);
}

size_t quote_length(struct text text)
{
    const char *at = text.start;

    while (at < text.end && *at == '\\' && at - text.start < 7)
        at++;
    if (at < text.end && is_quote(*at)) {
        const char quote = *at;

        while (at < text.end && *at == quote && at - text.start < 8)
            at++;
        return (size_t)(at - text.start);
    }
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (has_mark(text, marks[i][1]))
            return strlen(marks[i][1]);
    return 0;
}

static size_t run_before(struct text before, const char *at, char character)
{
    const char *start = at;

    while (start > before.start && start[-1] == character)
        start--;
    return (size_t)(at - start);
}

/* As in "Dad's", and not in b'Wren. */
static bool is_apostrophe(struct text before, const char *after)
{
    const struct text word = {after, before.end};
    size_t letters = 0;

    while (letters < text_size(word) && word.start[letters] >= 'a' && word.start[letters] <= 'z')
        letters++;
    return after[-1] == '\'' && after - before.start > 1 && is_alphabetic(after[-2]) &&
           letters > 0 && letters <= 2 && is_one_of((uint8_t)*after, "stmdlrv");
}

const char *find_opening(struct text before, struct text closing)
{
    const char quote = closing.end[-1];
    const size_t quotes = run_before(closing, closing.end, quote);
    const size_t backslashes = text_size(closing) - quotes;

    for (size_t i = 0; i < COUNT_OF(marks); i++)
        for (const char *at = before.end; has_mark(closing, marks[i][1]) && at > before.start;)
            if (has_mark((struct text){--at, before.end}, marks[i][0]))
                return at + strlen(marks[i][0]);

    for (const char *at = before.end; is_quote(quote) && at > before.start;) {
        const size_t run = run_before(before, at, quote);
        const size_t escapes = run_before(before, at - run, '\\');

        /* Under one quote, two in a row stand for one, as in SQL. */
        if (run >= quotes && (escapes == backslashes || (backslashes == 0 && escapes % 2 == 0)) &&
            (quotes > 1 || run % 2 == 1) && !is_apostrophe(before, at))
            return quotes > 1 ? at : at - run + 1;
        at -= escapes > 0 && run > 1 ? run - 1 : run > 0 ? run : 1;
    }
    return NULL;
}
