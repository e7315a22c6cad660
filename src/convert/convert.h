/* rtttl2nok's work on one tune: text, song, cuts, payload, parts. */
#ifndef CONVERT_H
#define CONVERT_H

#include "captures/pdu.h"
#include "delivery.h"

struct conversion {
    struct nok_read_options reading;
    struct nok_encode_options encoding;
    size_t max_notes;    /* 0 for no limit */
    size_t max_messages; /* likewise */
    bool has_reference;
    uint8_t reference;
    char recipient[ADDRESS_DIGITS + 2]; /* with a plus and a NUL */
};

/* Converts the text of the place, unless it is already rejected, and hands it to the sink. */
void convert_tune(const struct conversion *conversion, const struct place *tune,
                  struct diagnostics *diagnostics, struct sink *sink);

#endif
