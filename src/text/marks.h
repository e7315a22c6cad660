/* The lexer's patterns. Each looks at a place, and says what opens there and where that closes. */
#ifndef MARKS_H
#define MARKS_H

#include "languages.h"
#include "lexer.h"

enum {
    LONGEST_HEADING = 1024,
    LONGEST_CLOSING = 32,
    SURROUNDINGS = 256, /* bytes on either side of a mark that a pattern may look at */
};

/* What marks may mean in a line. */
enum meanings {
    COMMENTS = 1,
    STRINGS = 2,
    STATEMENTS = 4,    /* a string may run through lines, and go on in another */
    BARE_BYTES = 8,    /* \x02J: without quotes */
    COUNTED_TEXT = 16, /* after two bytes of length, as in a Java class */
    LINK_VALUES = 32,  /* as in ?tune=; for bytes, percent escapes are a spelling instead */
    OTHER_MARKS = 64,  /* a language's characters, patterns and insets */
};

enum mark_kind {
    COMMENT_MARK,
    STRING_MARK,
    SCRIPT_MARK,
    BLOCK_TAG,
    INLINE_TAG,
    BREAK_TAG,
    PASSED_MARK, /* ordinary text, in which nothing opens */
};

struct mark {
    enum mark_kind kind;
    struct text whole, inner;
    unsigned escapes; /* enum trait */
};

/* A search for a block's closing text, or for the closing quote of a string with these traits. */
struct searched {
    const char *closing;
    unsigned traits;
    struct text without; /* none starts in this text */
};

/* Where the lexer stands in one text. */
struct scan {
    struct window *window; /* that the text grows in; or NULL, if it is all there */
    const char *end;       /* of one that is */
    struct text line;
    const char *plain; /* where the text since the last mark starts */
    enum line_kind line_kind;
    unsigned meanings;
    const struct language *language; /* of this line; NULL if its marks have to be guessed */
    const struct language *own;      /* of the text, or NULL */
    bool wants_bytes;
    bool has_lines;     /* of the source; the text is not just a string's one line */
    bool has_markup;    /* so far */
    bool after_closing; /* the last tag closed an element */
    bool in_tag;        /* where a backslash escapes nothing */
    bool in_directive;  /* of C's preprocessor */
    bool in_chain;      /* looking between two strings, where # and // can only open comments */
    bool is_continued;  /* the line above ended in a backslash */
    uint8_t last;       /* visible byte outside comments before `plain` */

    /* What has been searched already. These point into the window, and go when that moves. */
    struct {
        const char *looked; /* how far, for a string that continues another */
        struct searched closings[4], quotes[3];
    } searched;

    struct {
        const struct delimiters *delimiters; /* NULL outside an inset */
        size_t indent;                       /* of the line that opened it, then of its own first */
        bool has_line;
        char closing[LONGEST_CLOSING];
    } inset;

    struct {
        char separator; /* 0 if there is no table */
        bool missed;    /* the last line was no row of it */
        size_t columns, size;
        char heading[LONGEST_HEADING];
    } table;
};

/* The text from `at` on, at least to its line's end, but only TEXT_LIMIT past `from`. */
static inline struct text look_ahead(const struct scan *scan, const char *from, const char *at)
{
    struct window *window = scan->window;
    const char *end = window ? window->text + window->size : scan->end;

    while (window && end - from < TEXT_LIMIT && (end <= at || end[-1] != '\n') &&
           window_grow(window))
        end = window->text + window->size;
    end = text_first((struct text){from, end}, TEXT_LIMIT).end;
    return (struct text){at, end > at ? end : at};
}

/* marks.c. The rest of the line, within the same limit. */
struct text line_ahead(const struct scan *scan, const char *from, const char *at);

static inline struct text text_before(struct text line, const char *at)
{
    return text_last((struct text){line.start, at}, SURROUNDINGS);
}

/* Whether an odd number of backslashes stands before the place. */
static inline bool is_escaped(const char *start, const char *at)
{
    const char *first = at;

    while (first > start && first[-1] == '\\')
        first--;
    return (at - first) % 2 != 0;
}

/* Finds the first comment or string from `at` up to `stop`. */
bool find_mark(struct scan *scan, const char *at, const char *stop, struct mark *mark);

/* The one answer to each of these questions. `line` holds the place, and may be a later one. */
bool comment_at(struct scan *scan, struct text line, const char *at, struct mark *mark);
bool string_at(struct scan *scan, struct text line, const char *at, struct mark *mark);

/* Given a text that opens with a quote, the one that closes it, or NULL. */
const char *closing_quote(struct scan *scan, struct text text, unsigned traits);

/* Completes a mark whose starts are set, if the closing text follows within TEXT_LIMIT. */
bool close_block(struct scan *scan, const char *closing, struct mark *mark);

/* Where the letters before a quote start, as in b'' and u8"". It is the quote if there are none. */
const char *start_of_prefix(const char *first, const char *quote);

/* delimiters.c. What the line's language opens at the place. */
bool delimited_at(struct scan *scan, struct text line, const char *at, enum role_of_text role,
                  struct mark *mark);

/* insets.c. After open_inset(), language_of_line() says NULL until the inset has ended. */
void open_inset(struct scan *scan, const struct delimiters *delimiters, struct text rest);
const struct language *language_of_line(struct scan *scan);

/* directives.c. Those of C's preprocessor. */
enum directive {
    NO_DIRECTIVE,
    OTHER_DIRECTIVE,
    DIRECTIVE_IF,
    DIRECTIVE_ELSE,
    DIRECTIVE_ENDIF,
};

/* Takes the name of a directive that opens the line. */
enum directive take_directive(const struct scan *scan, struct text *line);

/* The lines after #if 0 are a comment. */
bool dead_branch_at(const struct scan *scan, struct text line, struct mark *mark);

/* guesses.c. For text of no known language. */
bool guess_comment(struct scan *scan, struct text line, const char *at, struct mark *mark);
bool guess_string(struct scan *scan, struct text line, const char *at, struct mark *mark);

/* unquoted.c. Strings without quotes; find_mark() tries them. */
bool link_value_at(struct scan *scan, const char *at, struct mark *mark);
bool bare_bytes_at(struct scan *scan, const char *at, struct mark *mark);
bool counted_text_at(struct scan *scan, const char *at, struct mark *mark);
bool escaped_value_at(struct scan *scan, const char *at, struct mark *mark);

/* joints.c. A chain is strings that continue each other. */
struct chain {
    struct text lead; /* what precedes its first string */
    const char *start, *end;
    struct text line; /* that was last looked at */
    bool in_expression;
    bool is_settled;    /* the statement ends after it */
    bool is_unfinished; /* as in struct field */
};

/* Looks for the string that continues the chain, past any comments. */
enum joint find_joint(struct scan *scan, struct chain *chain, struct mark *next);

/* Takes the text up to and with the first comment, from what find_joint() has passed. */
bool take_comment(struct scan *scan, struct chain *chain, struct text *joint, struct mark *mark);

/* markup.c. The first tag, comment, script or CDATA in the text; and whether a tag opens here. */
bool find_markup(struct scan *scan, struct text text, struct mark *mark);
bool tag_at(const struct scan *scan, const char *at, struct mark *mark);
bool markup_block_at(struct scan *scan, const char *at, struct mark *mark);
bool is_markup(struct scan *scan);

/* Is to be asked of each block tag in turn. */
bool ends_record(struct scan *scan, const struct mark *tag);

/* tables.c. is_row also knows the row of headings that opens a table. */
bool is_row(struct scan *scan);

/* Takes the cell that opens the text. Returns whether another follows. */
bool take_cell(struct scan *scan, struct text *text, struct mark *cell);

/* line_kinds.c. Judges the line, and sets its language and what marks may mean in it. */
enum line_kind judge_line(struct scan *scan, bool is_long);

#endif
