/* The table of languages: how comments and strings are written in a file of a known kind. */
#ifndef LANGUAGES_H
#define LANGUAGES_H

#include "text.h"

/* What stands between two delimiters. */
enum role_of_text {
    A_COMMENT,
    A_STRING,
    A_CHARACTER, /* such as '"', whose quote opens no string */
    A_PATTERN,   /* such as /"/, likewise */
    AN_INSET,    /* the next lines are text of an unknown kind, such as a shell's <<END */
};

enum trait {
    /* What is undone inside. */
    BACKSLASHES = 1 << 0,
    ENTITIES = 1 << 1,
    DOUBLED_QUOTES = 1 << 2,
    INLINE_TAGS = 1 << 3,
    PERCENTS = 1 << 4,
    MARGIN_STARS = 1 << 5, /* down the left side of a comment */
    ESCAPES = (1 << 6) - 1,

    /* Where it may open. */
    AFTER_BLANK = 1 << 6, /* or at the line's start */
    OPENS_LINE = 1 << 7,
    OPENS_VALUE = 1 << 8, /* at the line's start, or after ": " or "- " */

    /* Where it closes. */
    MANY_LINES = 1 << 9,
    RAW_END = 1 << 10,   /* at the next quote, even after a backslash */
    NAMED_END = 1 << 11, /* at the word that follows the opening, as in R"END( and <<END */
};

struct delimiters {
    enum role_of_text role;
    const char *opening; /* in lower case */
    const char *closing; /* NULL for the line's end; for an inset, where its indentation ends */
    unsigned traits;
    const char *prefix; /* that has to precede the opening, or NULL */
};

enum feature {
    JOINS_NEIGHBOURS = 1 << 0, /* "a" "b" is one string */
    HAS_DIRECTIVES = 1 << 1,   /* #if and #define */
    ESCAPES_ANY_SIGN = 1 << 2, /* \@ is @ */
    DECIMAL_ESCAPES = 1 << 3,  /* \200 is the byte 200 */
    FREE_VALUES = 1 << 4,      /* a value needs no quotes, and may hold code with its own strings */
    ESCAPED_VALUES = 1 << 5,   /* all that follows the key is a string */
    MAY_HOLD_MARKUP = 1 << 6,
    OPENS_IN_INSET = 1 << 7,     /* the file starts as its first delimiters' inset */
    IS_MARKUP = 1 << 8,          /* between its tags stands text of any kind */
    NO_OCTAL = 1 << 9,           /* \01 is a NUL and a 1 */
    KEEPS_INDENTATION = 1 << 10, /* of a line that goes on with a string after a backslash */
    JOINS_WORDS = 1 << 11,       /* 'c,d',e is one string */
};

struct language {
    const char *names;     /* endings of files, and programs in a #! line */
    const char *operators; /* that join two strings */
    unsigned features;
    struct delimiters delimiters[12]; /* the first that fits counts; one without an opening ends */
    const char *escapes;              /* letters of its own, each before what it stands for */
};

extern const struct language javascript;

/* Goes by the file's ending, or else by a #! line. Returns NULL if neither tells. */
const struct language *language_of(const char *file_name, struct text first_line);

#endif
