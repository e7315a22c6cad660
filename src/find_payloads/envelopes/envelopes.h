/*
 * Envelopes know a run of bytes by its own grammar, however it was spelled.
 *
 * In:  a run of bytes.
 * Out: what it holds, which may be a part of a message, text, or another envelope.
 */
#ifndef ENVELOPES_H
#define ENVELOPES_H

#include "find_payloads/report.h"

enum {
    PROFILE_PORT = 0x158A
};

/* Whether more of a run is to come, as far as its bytes tell. */
enum fullness {
    NO_MESSAGE,
    AWAITS_DATA, /* even data that opens like a message of its own */
    INCOMPLETE,
    COMPLETE,
};

struct content {
    struct nok_part part; /* the port, the place among the parts, and the bytes */
    bool is_text;
    uint8_t coding;          /* the data coding of a text */
    size_t used;             /* bytes of the run that the envelope takes up */
    char party[PARTY_SIZE];  /* if the envelope names one */
    uint8_t room[UINT8_MAX]; /* for bytes that had to be unpacked */
};

struct envelope {
    const char *name;
    enum fullness (*measure)(struct bytes run, enum trust trust);
    /* Explains and diagnoses. Returns false if there is nothing to go on with. */
    bool (*open)(struct view *view, struct content *content);
};

extern const struct envelope header_envelope, pdu_envelope, smpp_envelope, sckl_envelope,
    profile_envelope;

/* The envelope that a run is in, or NULL for a bare payload and for no message. */
const struct envelope *envelope_of(struct bytes run, enum trust trust);

enum fullness measure_run(struct bytes run, enum trust trust);

/* For envelopes that carry a user data header, and for finding one. */
bool opens_header(struct bytes bytes);
bool has_ringtone_header(struct bytes bytes);
bool read_header(struct view *view, size_t start, size_t end, struct nok_part *part);

/* What a data coding says; see 3GPP TS 23.038. */
enum alphabet {
    ALPHABET_7_BIT,
    ALPHABET_8_BIT,
    ALPHABET_UCS2,
    COMPRESSED,
};

enum alphabet alphabet_of(unsigned coding);
void explain_coding(const struct view *view, size_t at);
void refuse_compressed(const struct view *view, size_t at, const struct content *content);

/* The size of the SMPP message that opens the bytes, if it is whole and sound; else 0. */
size_t smpp_size(struct bytes bytes, bool *is_cut);

#endif
