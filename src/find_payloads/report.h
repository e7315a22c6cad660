/* What is told of captured bytes: songs, diagnostics at a byte and bit, the table of --explain. */
#ifndef CAPTURE_REPORT_H
#define CAPTURE_REPORT_H

#include "noktone.h"
#include "text/diagnostics.h"
#include "text/remarks.h"

#define OVER_LIMIT "the message is over the limit of " TEXT_LIMIT_NAME " of hex"

enum {
    PARTY_SIZE = 64,
    LONGEST_MESSAGE = TEXT_LIMIT / 2, /* bytes, whole or joined from parts */
};

struct bytes {
    const uint8_t *data;
    size_t size;
};

static inline struct bytes bytes_from(struct bytes bytes, size_t start)
{
    return (struct bytes){bytes.data + start, bytes.size - start};
}

static inline struct text as_text(struct bytes bytes)
{
    return (struct text){(const char *)bytes.data, (const char *)bytes.data + bytes.size};
}

/* How sure it is that bytes are meant as a message, and so how little it takes to get an error. */
enum trust {
    BY_CHANCE,  /* in the middle of binary data */
    IN_FIELD,   /* among other text, or at the start of a binary file */
    ON_ITS_OWN, /* on a line of its own */
};

/* Where a message was found, and who sent or gets it, if that is known. */
struct origin {
    struct place place; /* without text: the line is gone by the time that it matters */
    size_t offset;      /* into the bytes that stand at that place */
    enum trust trust;
    bool in_tcp;
    char party[PARTY_SIZE];
};

/* A song, or a message that should have held one and has had its error. */
struct finding {
    const struct place *place;
    const struct nok_song *song; /* may be NULL for a bad one */
    struct bytes payload;
    struct nok_cursor start; /* of the song in it */
    size_t index;            /* among the songs of the payload */
    bool shared;             /* the payload has other songs too */
    bool salvaged;           /* the song is what precedes a fault */
};

struct reporter {
    struct diagnostics *diagnostics;
    const struct stream *out; /* once it has failed, there is no use in going on */
    struct stream *table;     /* NULL without --explain */
    bool salvage, reads_comments;
    void (*on_finding)(void *context, const struct finding *finding);
    void *context;
    struct remarks *remarks; /* of the audit */
    size_t messages;         /* so far, good or bad, whole or a part */
    size_t findings;
};

/* Bytes that are being read. */
struct view {
    struct reporter *reporter;
    const struct origin *origin;
    const char *name; /* of what the bytes are */
    struct bytes bytes;
    size_t base;                 /* the bit at which reports start to count */
    const struct nok_song *song; /* that a payload is decoded into; NULL for an envelope */
};

/* With --explain, starts a table. */
void view_open(const struct view *view);
struct nok_listener view_listener(struct view *view);

/* A row of the table, if there is one. */
void view_field(const struct view *view, size_t bit, size_t width, const char *format, ...)
    PRINTF_LIKE(4);

void view_diagnose(const struct view *view, enum severity severity, size_t bit, const char *format,
                   ...) PRINTF_LIKE(4);

/* Ends a message. If it has had an error, it is a bad tune. */
void settle(struct reporter *reporter, const struct place *place);

/*
 * What to add to an error that may come of TCP: a command that puts each direction of each
 * connection in order, without the packets that were sent twice. It lasts until the next call.
 */
const char *advice_on_cuts(const struct origin *origin);

/* Appends, say, "from 4477009" to what keeps a message's parts apart from others. */
void add_party(char party[PARTY_SIZE], const char *role, struct text number);

/* With --salvage a fault is a warning, and with that or --explain what precedes it is read. */
static inline enum severity fault_severity(const struct reporter *reporter)
{
    return reporter->salvage ? WARNING_CUT : ERROR;
}

static inline bool reads_up_to_fault(const struct reporter *reporter)
{
    return reporter->salvage || reporter->table;
}

#endif
