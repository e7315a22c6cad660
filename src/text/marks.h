/* The lexer's patterns. Each looks at a place, and says what opens there and where that closes. */
#ifndef MARKS_H
#define MARKS_H

#include "lexer.h"

enum {
    LONGEST_HEADING = 1024
};

/* What marks may mean. */
enum meanings {
    COMMENTS = 1,
    STRINGS = 2,
    STATEMENTS = 4,    /* a string may run through lines, and go on in another */
    BARE_BYTES = 8,    /* \x02J: without quotes */
    COUNTED_TEXT = 16, /* after two bytes of length, as in a Java class */
    LINK_VALUES = 32,  /* with percent escapes; as bytes, they are a spelling */
};

enum escapes {
    BACKSLASHES = 1,
    ENTITIES = 2,
    DOUBLED_QUOTES = 4,
    INLINE_TAGS = 8,
    PERCENTS = 16,
};

enum mark_kind {
    COMMENT_MARK,
    STRING_MARK,
    BLOCK_TAG,
    INLINE_TAG,
    BREAK_TAG,
};

struct mark {
    enum mark_kind kind;
    struct text whole, inner;
    unsigned escapes;
};

enum closing {
    END_OF_COMMENT,
    END_OF_MARKUP_COMMENT,
    END_OF_CDATA,
    END_OF_TRIPLE_QUOTES,
    END_OF_TRIPLE_APOSTROPHES,
    CLOSINGS
};

/* Where the lexer stands in one text. */
struct scan {
    struct window *window; /* that the text grows in; or NULL, if it is all there */
    const char *end;       /* of one that is */
    struct text line;
    const char *plain; /* where the text since the last mark starts */
    enum setting setting;
    unsigned meanings;
    bool wants_bytes;
    bool has_lines;                 /* of the source; the text is not just a string's one line */
    bool has_markup;                /* so far */
    bool after_closing;             /* the last tag closed an element */
    bool in_tag;                    /* where a backslash escapes nothing */
    bool in_define;                 /* of C's preprocessor */
    uint8_t last;                   /* visible byte outside comments before `plain` */
    const char *unclosed[CLOSINGS]; /* how far each has been looked for in vain, or NULL */
    struct {
        char separator; /* 0 if there is no table */
        bool missed;    /* the last line was no row of it */
        size_t columns, size;
        char heading[LONGEST_HEADING];
    } table;
};

/* The text from `at` on, at least to the end of its line, but only TEXT_LIMIT past `from`. */
struct text look_ahead(const struct scan *scan, const char *from, const char *at);

/* The rest of the line, within the same limit. */
struct text line_ahead(const struct scan *scan, const char *from, const char *at);

/* marks.c. find_mark looks from `at` up to `stop`. */
bool find_mark(struct scan *scan, const char *at, const char *stop, struct mark *mark);
bool block_at(struct scan *scan, const char *at, struct mark *mark);
bool line_comment_at(const struct scan *scan, const char *at, struct mark *mark);
bool string_at(struct scan *scan, const char *at, struct mark *mark);

/* links.c. The value of a link's parameter, from a percent escape in it. */
bool link_value_at(struct scan *scan, const char *at, struct mark *mark);

/* Given a text that opens with a quote, the one that closes it, or NULL. */
const char *closing_quote(const struct scan *scan, struct text text, unsigned escapes, bool lines);

/* joints.c. A chain is strings that continue each other. */
struct chain {
    struct text lead; /* what precedes its first string */
    const char *start, *end;
    bool in_expression;
    bool is_settled;    /* the statement ends after it */
    bool is_unfinished; /* as in struct field */
};

/* Looks for the string that continues the chain, past any comments. */
enum joint find_joint(struct scan *scan, struct chain *chain, struct mark *next);

/* Finds the first comment in what find_joint() has passed. */
bool comment_in_joint(struct scan *scan, struct text joint, struct mark *mark);

/* markup.c. The first tag, comment or CDATA in the text; and whether a tag opens here. */
bool find_markup(struct scan *scan, struct text text, struct mark *mark);
bool tag_at(const struct scan *scan, const char *at, struct mark *mark);
bool is_markup(struct scan *scan);

/* Is to be asked of each block tag in turn. */
bool ends_record(struct scan *scan, const struct mark *tag);

/* tables.c. is_row also knows the row of headings that opens a table. */
bool is_row(struct scan *scan);

/* Takes the cell that opens the text. Returns whether another follows. */
bool take_cell(const struct scan *scan, struct text *text, struct mark *cell);

/* settings.c. Judges the line, and sets what marks may mean in it. */
enum setting judge_line(struct scan *scan, bool is_long);

#endif
