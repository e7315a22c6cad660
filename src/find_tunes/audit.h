/* The traces of tunes in text that has not become one. See text/remarks.h. */
#ifndef TUNE_AUDIT_H
#define TUNE_AUDIT_H

#include "noktone.h"
#include "text/lexer.h"

extern const char unread_tune[], commented_tune[], loose_notes[];

/* The tune that was found last. Few notes are a trace only if they stand near it. */
struct last_tune {
    bool exists;
    struct text text; /* empty once it has gone out */
    enum nok_notation notation;
    enum field_kind kind;
    size_t row, enclosure; /* of its last field */
};

struct trace {
    const char *message; /* one of those above; NULL if there is no trace */
    struct text piece;
    size_t count; /* of tunes */
};

struct trace audit_for_tunes(const struct last_tune *last, const struct field *field,
                             struct text piece);

/* Returns the first trace that a text has by itself, or NULL. */
const char *find_tune_trace(struct text text);

#endif
