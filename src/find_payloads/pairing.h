/*
 * A run that is just a user data header goes with the data beside it in the same record. That may
 * come before or after it, on its line or on others, among runs that are no data at all.
 */
#ifndef PAIRING_H
#define PAIRING_H

#include "search.h"

enum {
    LONGEST_CANDIDATE = 4096,
    MOST_CANDIDATES = 16,
    LABEL_SIZE = 16,
};

/* What is known of a run beside its bytes. */
struct run_facts {
    struct origin origin;
    unsigned spelling;
    char label[LABEL_SIZE]; /* the word before it, in lower case */
    const char *fault;      /* why its bytes are not to be trusted, or NULL */
};

struct candidate {
    struct run_facts facts;
    bool opens;                /* as a ringtone does, so it is read even if no header comes */
    bool to_search, by_chance; /* as search.h has it */
    size_t size;
    uint8_t bytes[LONGEST_CANDIDATE];
};

/* Large: make it static. */
struct pairing {
    struct receiver *receiver;
    size_t first, count; /* a ring of the candidates since the last record */
    size_t before;       /* how many of them precede the header */
    size_t kept;         /* headers and ringtones so far */
    bool has_header;
    /* What the last sure pair was like. */
    bool data_first;
    char data_label[LABEL_SIZE];
    struct candidate header;
    struct candidate candidates[MOST_CANDIDATES];
};

void pairing_start(struct pairing *pairing, struct receiver *receiver);

enum pairing_verdict {
    KEPT,       /* a header or a ringtone, which will be read */
    MESSAGE,    /* that needs no partner, and is left to the caller */
    NO_PARTNER, /* no message; it is kept in case a header wants it */
};

enum pairing_verdict pair_run(struct pairing *pairing, struct bytes run,
                              const struct run_facts *facts);

/* Has the last run searched, should no header want it. */
void search_if_unpaired(struct pairing *pairing, bool by_chance);

/* Reads what has waited too long for a partner by this line; with SIZE_MAX, all that waits. */
void pairing_settle(struct pairing *pairing, size_t line);

/* A header with sure data on its own line need not wait for more. */
void pairing_end_line(struct pairing *pairing);

/* If a ringtone's header waits on this line, or with 0 on any, forgets it and returns true. */
bool pairing_cancel(struct pairing *pairing, size_t line);

/* Reports the run's fault, if it has one. Returns whether its bytes are to be read. */
bool check_run(struct reporter *reporter, size_t size, const struct run_facts *facts);

#endif
