/* Takes a message out of its envelopes, one inside another, down to its songs. */
#ifndef RECEIVER_H
#define RECEIVER_H

#include "reassembly.h"

struct receiver {
    struct reporter reporter;
    struct reassembly reassembly;
};

/* Reads the message that opens the run. Returns how many bytes that was; 0 if there is none. */
size_t receive(struct receiver *receiver, struct bytes run, const struct origin *origin);

/* The same for bytes that are known to be in this envelope, or with NULL to be a payload. */
size_t receive_in(struct receiver *receiver, const struct envelope *envelope, struct bytes run,
                  const struct origin *origin);

/* Reports the messages that still lack parts. */
void receive_end(struct receiver *receiver);

#endif
