/*
 * nok2rtttl's way from lines to songs. Each step hands on to the next:
 *
 *     capture.c      tells what a line is; array.c, query.c and record.c read notations
 *     gather.c       joins wrapped lines into one message's bytes, asking recognise.c
 *     envelope.c     takes off the PDU, user data header or //SCKL header
 *     reassembly.c   keeps parts until their message is whole
 *     payload.c      decodes the songs for the sink
 *
 * view.c shows bytes to the user for all of them: in diagnostics and in --explain.
 */
#ifndef RECEIVER_H
#define RECEIVER_H

#include "pdu.h"
#include "text/diagnostics.h"
#include "text/hex.h"
#include "text/input.h"

enum {
    PARTY_SIZE = 64,
    MOST_ASSEMBLIES = 4096,
};

enum form {
    FORM_NONE,      /* no message is open */
    FORM_UNKNOWN,   /* a payload, user data or a PDU: the bytes will tell */
    FORM_USER_DATA, /* a header and then data */
    FORM_SCKL,      /* the data behind a //SCKL header */
};

/* Where a message was found, and who sent or gets it, if that is known. */
struct origin {
    struct place place; /* without text: the line is gone by the time that it matters */
    char party[PARTY_SIZE];
};

/* The message whose lines are being read. */
struct message {
    enum form form;
    struct origin origin;
    bool is_array;
    bool broken; /* it has had its error, and the rest of it is passed over */
    uint8_t sckl_header[7];
    size_t sckl_size;
    struct digits digits;
};

struct assembly;

/* A song, or a message that should have held one and has had its error. */
struct finding {
    const struct place *place;
    const struct nok_song *song; /* may be NULL for a bad one */
    const uint8_t *payload;
    size_t size;
    size_t index;  /* among the songs of the payload */
    bool shared;   /* the payload has other songs too */
    bool salvaged; /* the song is what precedes a fault */
};

/* Large: make it static. */
struct receiver {
    struct diagnostics *diagnostics;
    struct stream *out, *table;
    void (*on_finding)(void *context, const struct finding *finding);
    void *context;
    bool salvage;

    const struct input *input;
    const struct line *line;
    const char *counted; /* how far the line's columns have been counted */
    size_t column;
    size_t findings;        /* messages so far, good or bad */
    char party[PARTY_SIZE]; /* from a modem's line, for the message after it */
    unsigned brackets;      /* open ones, of an array */
    bool in_comment;

    struct message message;
    size_t assembly_count;
    size_t assembly_bytes;
    struct assembly *assemblies[MOST_ASSEMBLIES]; /* the oldest first */

    uint8_t line_bytes[LONGEST_LINE];
    uint8_t message_bytes[TEXT_LIMIT / 2];
};

/* capture.c. Operands go on from one to the next, as if they were lines of one input. */
void receive_input(struct receiver *receiver, struct input *input);
void receive_end(struct receiver *receiver);
bool is_captured_text(struct text operand);

/* array.c, query.c and record.c */
bool is_array(const struct receiver *receiver, struct text line);
void read_array(struct receiver *receiver, struct text line);
bool is_query(struct text line);
void read_query(struct receiver *receiver, struct text line);
bool is_record(struct text line);
void read_record(struct receiver *receiver, struct text line);

/* gather.c. `at` is a place in the current line. */
void gather_open(struct receiver *receiver, enum form form, const char *at);
void gather_append(struct receiver *receiver, struct digits digits);
void gather_close(struct receiver *receiver);
/* Opens a new message for the digits, unless they go on with the open one. */
void gather_line(struct receiver *receiver, struct digits digits, const char *at);
void gather_hex(struct receiver *receiver, struct text hex);
/* An error in the current line, which spoils the open message. */
void gather_fail(struct receiver *receiver, struct text piece, const char *message);
/* An error for a line that is no part of any message. */
void gather_refuse(struct receiver *receiver, struct text piece, const char *message);
/* Appends, say, "from 4477009" to what keeps a message's parts apart from others. */
void add_party(char party[PARTY_SIZE], const char *role, struct text number);

/* recognise.c */
bool find_pdu(const uint8_t *bytes, size_t size, struct pdu *best);
bool opens_header(const uint8_t *bytes, size_t size);
bool opens_message(const uint8_t *bytes, size_t size);
bool message_is_complete(const struct message *message);
bool message_awaits_data(const struct message *message);

/* envelope.c */
/* Takes "//SCKL" and its digits from the text; false if there are not 4, 8 or 14. */
bool take_sckl_header(struct text *text, struct message *message);
void open_envelope(struct receiver *receiver, const struct message *message);

/* reassembly.c */
void reassemble(struct receiver *receiver, const struct nok_part *part,
                const struct origin *origin);
void reassembly_end(struct receiver *receiver);

/* payload.c */
void read_payload(struct receiver *receiver, const uint8_t *payload, size_t size,
                  const struct place *place);
/* Ends a message: if it has had an error, it is a bad tune. */
void settle(struct receiver *receiver, const struct place *place);

/* With --salvage a fault is a warning, and with that or --explain what precedes it is read. */
static inline enum severity fault_severity(const struct receiver *receiver)
{
    return receiver->salvage ? WARNING : ERROR;
}

static inline bool reads_up_to_fault(const struct receiver *receiver)
{
    return receiver->salvage || receiver->table;
}

#endif
