/*
 * Reads our own JSON output back. A record holds its payload twice, whole and as SMS parts, and
 * this keeps it from being found twice. It also tells titles and errors from payloads.
 */
#ifndef RECORDS_H
#define RECORDS_H

#include "text/lexer.h"

enum role {
    ANY_FIELD,
    WORDS_FIELD, /* such as a title, which may look like a damaged payload */
    REPEATED,    /* it has been read as the record's payload, or as its parts */
    REFUSAL,     /* the error of a tune that could not be converted */
};

/* A record's keys may have been sorted, so either the payload or the parts come first. */
struct record {
    bool in_parts;
    bool has_payload; /* the hex is that, and not the parts so far */
    size_t size, repeated;
    char hex[TEXT_LIMIT / 8];
};

enum role role_of(struct record *record, const struct field *field);

#endif
