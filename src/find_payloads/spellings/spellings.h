/*
 * Spellings turn text into bytes, and know nothing of what those mean.
 *
 * In:  a place in a field.
 * Out: the piece that starts there: its bytes, and how far it reaches.
 */
#ifndef SPELLINGS_H
#define SPELLINGS_H

#include "text/hex.h"

enum {
    LONGEST_PIECE = TEXT_LIMIT + 512 /* bytes: more than a field has */
};

enum spelling {
    NO_BYTES, /* text that is to be passed over */
    IN_HEX,
    IN_LIST,
    IN_PERCENTS,
    IN_BACKSLASHES,
    IN_BASE_64,
    IN_DUMP,
    IN_WORDS,
};

struct piece {
    enum spelling spelling;
    struct text span;
    struct digits digits;
    bool is_text;          /* the bytes are //SCKL and its hex, which more hex may follow as text */
    bool bound;            /* it goes on with the last piece for sure */
    bool closed;           /* nothing can go on with it */
    bool surplus;          /* the last piece ended in a byte that only filled its word */
    const char *fault;     /* what is wrong with the piece as a whole, or NULL */
    struct text stray;     /* what ended it too early; all NULL if nothing did */
    const char *complaint; /* about that; without bytes, it is an error in any case */
};

struct dump_state {
    size_t rows;       /* 0 if no dump is open */
    uint32_t start[3]; /* its first offset, read as hex, octal and decimal */
    size_t size;       /* bytes since */
    bool repeats;      /* the last row stands for all up to the next offset */
    size_t row_size;
    uint8_t row[64];
};

struct speller {
    struct text text;
    const char *line_end;   /* a dump's column of text may reach so far, whatever marks it has */
    enum spelling open;     /* of a run that a piece here could go on with, or NO_BYTES */
    bool has_percent;       /* the text has */
    bool has_base64_header; /* so short words may be data too */
    bool in_brackets;       /* the last list opened with one */
    struct dump_state dump;
};

/* Each fills in a piece that has no bytes yet, or returns false. */
typedef bool spell(struct speller *speller, const char *at, struct piece *piece);

spell spell_hex, spell_sckl, spell_list, spell_percents, spell_base64, spell_listed_header;

/*
 * These read the whole text: as hex in any grouping, with at most one wrong character; as a row of
 * a hex dump; and as the bytes that the lexer has decoded from escapes.
 */
spell spell_hex_line, spell_dump, spell_bytes;

/* Whether numbers start here that are a list, and no hex. */
bool opens_list(const struct speller *speller, const char *at);

/* Whether the text shows the bytes, as the last column of a dump does. */
bool is_text_column(struct text text, const uint8_t *bytes, size_t size);

#endif
