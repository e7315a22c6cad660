/* SMS-SUBMIT and SMS-DELIVER, as 3GPP TS 23.040 defines them. */
#ifndef PDU_H
#define PDU_H

#include <stdbool.h>

#include "noktone.h"

enum {
    LONGEST_ADDRESS = 20 /* digits */
};

enum alphabet {
    ALPHABET_7_BIT,
    ALPHABET_8_BIT,
    ALPHABET_UCS2,
};

struct pdu {
    bool has_smsc;
    bool submit;
    bool has_header;
    uint8_t protocol;
    uint8_t coding;
    enum alphabet alphabet;
    char address[LONGEST_ADDRESS + 2]; /* of the sender, or of a submit's recipient */
    size_t length;                     /* of the user data: septets or octets */
    size_t start, end;                 /* of the user data, in bytes; the end is as announced */
};

/* Reads up to the user data, telling the listener each field. False if this is no such PDU. */
bool pdu_read(const uint8_t *bytes, size_t size, bool has_smsc, struct pdu *pdu,
              const struct nok_listener *listener);

/* Unpacks the 7-bit text of a whole PDU, less any header, into `text`; returns its length. */
size_t pdu_text(const uint8_t *bytes, const struct pdu *pdu, char text[UINT8_MAX]);

#endif
