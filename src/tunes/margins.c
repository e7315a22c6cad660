#include "margins.h"

#include <string.h>

#include "compiler.h"
#include "header.h"
#include "text/escape.h"

enum {
    LONGEST_TAG = 300,
    LONGEST_MARGIN = 1024,
};

/* A wrapped line may open with a sharp or be a lone semicolon, but then no space follows. */
bool is_comment(struct text line)
{
    static const char *const marks[] = {"//", "/*", "--", "##", "# ", "#\t", "; ", ";\t", "<!--"};

    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (text_take(&line, marks[i]))
            return next_visible(&line) != ',';
    return false;
}

bool is_commented_out(struct text before, bool quoted)
{
    struct text line = text_trim(before);
    size_t quotes = 0;

    if (text_is_empty(line) || text_size(line) > LONGEST_MARGIN)
        return false;
    line.end = before.end;
    /* These also open names, such as "#1 Hit" and "--Wren--", options and directives. */
    if (is_one_of((uint8_t)*line.start, "#-;") && text_size(line) > 1 &&
        !is_one_of((uint8_t)line.start[1], " \t"))
        return text_starts_with(line, "-- ") || text_starts_with(line, "## ") ||
               text_starts_with(line, "###") || text_starts_with(line, ";; ") ||
               (quoted && *line.start != '-' && !text_starts_with(line, "#define"));
    if (is_comment(line))
        return !text_search(line, "*/") && !text_search(line, "-->") &&
               !text_search(line, "define ");

    for (; text_size(line) > 2; line.start++) {
        quotes += *line.start == '"';
        if (quotes % 2 == 0 && is_one_of((uint8_t)*line.start, " \t;") &&
            (text_starts_with(line, " # ") ? quoted : memcmp(line.start + 1, "//", 2) == 0))
            return true;
    }
    return false;
}

size_t tag_length(struct text text)
{
    static const char *const forum_tags[] = {"[code", "[quote", "[b]", "[i]", "[*]", "[/"};
    bool opens = text_size(text) > 2 && *text.start == '<' &&
                 (is_alphabetic(text.start[1]) || text.start[1] == '/');

    if (text_starts_with(text, "<![cdata["))
        return strlen("<![cdata[");
    if (text_starts_with(text, "]]>"))
        return strlen("]]>");
    for (size_t i = 0; !opens && *text.start == '[' && i < COUNT_OF(forum_tags); i++)
        opens = text_starts_with(text, forum_tags[i]);

    const char *end =
        opens ? text_find(text_first(text, LONGEST_TAG), *text.start == '<' ? '>' : ']') : NULL;
    return end && !text_find((struct text){text.start + 1, end}, '<')
               ? (size_t)(end + 1 - text.start)
               : 0;
}

bool ends_notes(struct text line, const char *at)
{
    struct text rest = {at, line.end};
    const bool apart = is_one_of((uint8_t)at[-1], " \t\n");

    if (is_one_of((uint8_t)*at, "`|"))
        return true;
    if (!is_one_of((uint8_t)*at, "#/;-*"))
        return false;
    if ((text_starts_with(rest, "//") && at[-1] != ':') || text_starts_with(rest, "/*") ||
        text_starts_with(rest, "*/") || text_starts_with(rest, "-->"))
        return true;
    if (*at == '#' && apart) { /* but "c #6,d" has a sharp */
        rest = text_first((struct text){at + 1, line.end}, LONGEST_TAG);
        rest = text_trim(text_take_until(&rest, ",\n"));
        return text_size(rest) > 3 ||
               (!text_is_empty(rest) && !is_one_of((uint8_t)at[1], "4567.abcdefgh") &&
                is_alphabetic(*rest.start));
    }
    return (apart || *at == ';') && is_comment(rest) &&
           !is_mostly_notes(text_first((struct text){at + 1, line.end}, LONGEST_TAG));
}

static bool names_a_tune(struct text key)
{
    static const char *const words[] = {"rtttl", "rtx",    "ringtone", "tune", "tone",
                                        "song",  "melody", "sound",    "play", "payload"};

    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (text_equals(key, words[i]))
            return true;
    return false;
}

/* "rtttl: ", "SONG=" or "x = ", but not "Abba: ". In a list any word may be a key. */
static bool take_key(struct text *name, bool listed, bool *doubt)
{
    struct text rest = *name;

    while (!text_is_empty(rest) &&
           (is_alphanumeric(*rest.start) || is_one_of((uint8_t)*rest.start, "_.-$/[]")))
        rest.start++;

    const struct text key = {name->start, rest.start};
    if (text_is_empty(key) || is_decimal(*key.start))
        return false;

    const bool known = names_a_tune(key);
    const bool shouted = text_size(key) > 2 && !text_has_any(key, "abcdefghijklmnopqrstuvwxyz");
    const bool spaced = text_take(&rest, " = ");
    const bool coded = text_has_any(key, "_$") || (*key.start >= 'a' && text_has_any(key, "."));
    if (!spaced && !(text_take(&rest, "=") && (known || coded || shouted || *key.start >= 'a')) &&
        !(text_take(&rest, ":") &&
          (known || (text_starts_with(rest, " ") && (coded || listed || *key.start >= 'a')))))
        return false;
    if (!known && !coded && text_is_empty(text_trim(rest)))
        return false;
    *doubt |= !known && !coded && !spaced && !(listed && *key.start >= 'a');
    *name = rest;
    return true;
}

/* A number is a bullet only if it opens a list or goes on with one; "5. Sinfonie" is a name. */
static bool take_bullet(struct text *name, unsigned *item, bool *doubt)
{
    static const char *const bullets[] = {"* ", "- ", "+ ", "> ", ">", "*\t", "-\t", "\u2022"};
    const struct text visible = text_trim(*name);
    struct text rest = *name;
    uint32_t number = 0;

    for (size_t i = 0; i < COUNT_OF(bullets); i++) {
        if (text_starts_with(*name, bullets[i]) &&
            (text_size(visible) == 1 ||
             visible.end[-1] != (*name->start == '>' ? '<' : *name->start))) {
            name->start += strlen(bullets[i]);
            return true;
        }
    }
    if (!take_number(&rest, 10, 5, &number) || (number != 1 && number != *item + 1) ||
        !(text_take(&rest, ". ") || text_take(&rest, ") ")))
        return false;
    *doubt |= *item == 0;
    *item = number;
    *name = rest;
    return true;
}

/* Passes the last tag or table cell, or the quote of a string that goes on in the next line. */
static const char *skip_enclosures(struct text name)
{
    const bool table = text_starts_with(text_trim(name), "|");
    const char *start = name.start;

    for (const char *at = name.start; at < name.end; at++) {
        const struct text rest = {at, name.end};
        const size_t tag = is_one_of((uint8_t)*at, "<[") ? tag_length(rest) : 0;

        if (tag > 0 && (at + tag < name.end || at[1] >= 'a')) /* "<Intro>" is a name */
            start = at + tag;
        if ((*at == '|' && table) || *at == '`')
            start = at + 1;
        if (text_starts_with(rest, "\"\"\"") || text_starts_with(rest, "'''"))
            start = at + 3;
    }
    return start;
}

/* Columns before the tune: "rtttl,14,Wren", "7;Wren", but not "Hark,TheHerald" or "1,2,3Super". */
static const char *skip_columns(struct text name)
{
    const char *start = name.start;

    name = text_trim(name);
    for (struct text rest = name; !text_is_empty(rest) && !text_find(name, '&');) {
        const struct text column = text_take_until(&rest, ",;\t|");

        if (column.end < name.end && !text_is_empty(rest) &&
            (is_one_of((uint8_t)*column.end, "\t|") ||
             (is_alphabetic(*rest.start) &&
              (*column.end == ';' || !text_has_any(column, "ABCDEFGHIJKLMNOPQRSTUVWXYZ ")))))
            start = rest.start;
    }
    return start;
}

const char *find_name(struct text before, unsigned *item, bool *doubt)
{
    struct text name = before;

    if (text_size(name) > LONGEST_MARGIN)
        name.start = name.end - LONGEST_MARGIN;
    name.start = skip_enclosures(name);
    for (bool taken = true; taken;) {
        const bool listed = text_starts_with(before, " ") || name.start > before.start;

        if (!text_is_empty(text_trim(name)))
            name.start = text_trim(name).start;
        taken = take_bullet(&name, item, doubt) || take_key(&name, listed, doubt);
    }

    const char *start = skip_columns(name);
    *doubt |= start > name.start;
    return start;
}
