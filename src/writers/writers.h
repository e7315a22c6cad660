/* A converted tune, and the types that it can be written as. */
#ifndef TONE_H
#define TONE_H

#include "noktone.h"
#include "text/diagnostics.h"

enum {
    /* 255 patterns of 255 notes: no payload that the encoder writes is longer. */
    LONGEST_PAYLOAD = 100000
};

struct tone {
    const struct nok_song *song;
    struct place place;
    struct diagnostics *diagnostics;

    /* Only rtttl2nok has these; the parts, only for a type that splits. */
    const uint8_t *payload;
    size_t size;
    const struct nok_part *parts;
    size_t part_count;
    const char *recipient; /* digits, perhaps after a plus */
};

/* A writer that cannot write the tone diagnoses that before its first byte. */
typedef void tone_writer(FILE *file, const struct tone *tone);

struct output_type {
    const char *name;
    const char *summary;
    tone_writer *write;
    tone_writer *write_failure; /* if a bad tune leaves a record; it has no song */
    bool binary;                /* and so for one tune only */
    bool splits;
    bool needs_recipient;
    enum nok_carrier carrier;
};

tone_writer write_hex, write_ott, write_ozeki, write_udh, write_sckl, write_kannel, write_pdu;
tone_writer write_json, write_json_failure;
tone_writer write_wav, write_midi;

/* Returns the size of the part's user data, whose header is user_data[0] + 1 bytes long. */
size_t part_user_data(const struct nok_part *part, uint8_t user_data[NOK_MAX_USER_DATA]);

#endif
