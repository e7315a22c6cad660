/*
 * The lexer of both finders. It alone knows where a string, a comment, a tag or a table's cell
 * starts and ends, what an escape means, and which strings continue each other.
 *
 * In:  a text of any language, or of none.
 * Out: its fields in their order: clean text, its kind, and a way back to its true place.
 *
 * It goes forward once, a line at a time:
 *  1. line_kinds.c judges what the line is, which decides what a mark may mean in it. If the file's
 *     name or its #! line tells the language, its row in languages.c decides, but for insets.c.
 *  2. The finder is offered the whole line, for formats that are made of lines, such as a dump.
 *  3. marks.c finds the next comment or string, by that row (delimiters.c) or else by guesses.c.
 *     markup.c finds the next tag, and tables.c the next cell. A mark that does not close within
 *     TEXT_LIMIT counts as ordinary text. The text between two marks is a field.
 *  4. clean.c undoes the escapes inside one, and adds the strings that joints.c says continue it.
 *  5. The result is a text like any other, and is lexed in turn: a string may hold lines, or JSON.
 *     Its language is never known.
 */
#ifndef LEXER_H
#define LEXER_H

#include "window.h"

enum line_kind {
    IN_TEXT, /* code or prose */
    IN_LOG,
    IN_TABLE,
    IN_MARKUP,
    IN_BINARY,    /* it has a NUL */
    IN_LONG_LINE, /* over TEXT_LIMIT, so it comes in slices */
};

/* What a field stands in, innermost. */
enum field_kind {
    PLAIN,
    STRING,
    CELL,
    ELEMENT, /* between tags */
    COMMENT, /* it keeps its marks, and is not lexed further */
    BYTES,   /* a string of bytes, a character for each; not lexed further either */
};

/* Where two strings have been made one. */
enum joint {
    NO_JOINT,
    WEAK_JOINT, /* they only stood side by side */
    FIRM_JOINT, /* by an operator, a backslash, or the statement's end after them */
};

/* Its texts are valid while the finder has it. */
struct field {
    enum field_kind kind;
    enum line_kind line_kind;
    struct text text;
    const char *stop;   /* the end of the text; in a slice, where the next one may as well start */
    struct text line;   /* that it is a part of, from the last comment on; clean as the text is */
    struct text label;  /* what precedes its string, the tag before it, or its column's heading */
    struct text source; /* the input's own line */
    size_t row;         /* rises with each line, also inside a string */
    size_t enclosure;   /* the same for all fields of one string, cell or element */
    bool is_nested;     /* in one of those */
    bool is_whole;      /* and that is one line, closed at both ends */
    bool is_alone;      /* its string has only punctuation around it in the source */
    bool is_key;        /* a colon follows its string */
    bool is_unfinished; /* something other than a string is added to its string */
    bool is_resumed;    /* its line began in an earlier slice, or with a mark that ended in it */
    bool before_string; /* its line goes on with one */
    bool after_string;  /* its line has had one */
    bool is_code;       /* outside the strings of a known language, which needs them */
    bool is_clean;      /* the text is a cleaned copy */
};

struct lexer {
    /* A fast path, or NULL: takes a line that it knows to hold no mark, before that is judged. */
    bool (*take_plain_line)(void *finder, const struct field *line);
    /* Returns whether it has taken all of the line, which it cannot if that comes in slices. */
    bool (*take_line)(void *finder, const struct field *line);
    /* Returns how far it has taken the line: to the stop or beyond; in a slice, any way forward. */
    const char *(*take_field)(void *finder, const struct field *field);
    void (*end_line)(void *finder, const struct field *line); /* of the source */
    void *finder;

    bool wants_bytes;      /* \xC3 is a byte, not a piece of a character, and #024A a comment */
    bool reads_comments;   /* they are lexed like any other text, and no field is a COMMENT */
    struct window *window; /* NULL for lex_text() */
    size_t keep;           /* the finder's: a position to keep in the window, or NOTHING_KEPT */
    const bool *stopped;   /* the finder's */

    size_t rows, enclosures;
    size_t records; /* rises after a table's row, and after an element that holds others */
};

#define NOTHING_KEPT SIZE_MAX

void lex_window(struct lexer *lexer);

/* A finder may call this on text that it has found, with another lexer. It has no positions. */
void lex_text(struct lexer *lexer, struct text text);

/* Where a byte of a field's text or line has come from. */
size_t position_of(const struct lexer *lexer, const struct field *field, const char *at);

/* The place of a piece of a field. */
struct place place_of(const struct lexer *lexer, const struct field *field, struct text piece);

/* The first joint inside a piece of a field, or the end of that. */
const char *next_joint(const struct field *field, struct text piece, enum joint *joint);

#endif
