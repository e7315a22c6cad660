/*
 * Parts wait here for the rest of their message. A finished message stays too, while there is
 * room, so that a late duplicate of one of its parts is known for what it is.
 */
#ifndef REASSEMBLY_H
#define REASSEMBLY_H

#include "envelopes/envelopes.h"

struct assembly;

/* All zeros but the reporter is empty. */
struct reassembly {
    struct reporter *reporter;
    size_t count, bytes;
    struct assembly *oldest, *newest;
    struct assembly *retired; /* the last one given up, whose origin may still be in use */
    struct assembly *buckets[1024];
};

/*
 * Takes the content's part. If the message is whole with it, returns true and leaves that in the
 * content, until the next call, with the origin of its first part to come.
 */
bool reassemble(struct reassembly *reassembly, struct content *content, struct origin *origin);

/*
 * Gives up on a message for which there is no room, or at the `end` on any, with an error. Returns
 * false if there is none. If what precedes its gap is to be read, the content has bytes.
 */
bool give_up(struct reassembly *reassembly, bool end, struct content *content,
             struct origin *origin);

#endif
