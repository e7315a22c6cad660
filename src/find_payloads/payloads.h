/* The payload itself: how it is known, where it ends, and its songs. */
#ifndef PAYLOADS_H
#define PAYLOADS_H

#include "report.h"

enum {
    LONGEST_FOUND =
        100000 >> BUFFER_SHRINKAGE /* bytes: as long as the longest that the encoder writes */
};

/* 02 4A 3A or 03 4A 44 3A, as nearly all payloads open. */
bool opens_plainly(struct bytes bytes);

/* Whether the bytes are meant as a payload, sound or damaged. */
bool is_payload_at(struct bytes bytes, enum trust trust);

/* Whether they are a sound payload that has its end byte. */
bool is_whole_payload(struct bytes bytes);

/* What a trial finds at the start of bytes that may go on with anything. */
struct trial {
    bool sound;
    bool cut_short;
    bool unended; /* it has no end byte, and what follows could be more of it */
    size_t notes; /* of the last song, or before the fault */
    size_t size;  /* if it is sound */
};

struct trial try_payload(struct bytes bytes);

/* How many of the bytes go with the payload that opens them: all, unless more is to be found. */
size_t payload_extent(struct bytes bytes);

/* Hands each song to the reporter. */
void read_payload(struct reporter *reporter, struct bytes payload, const struct origin *origin);

#endif
