/* The table of envelopes. */
#include "envelopes.h"

#include "find_payloads/payloads.h"

/* The stricter grammars come first. A profile is known by its port alone. */
static const struct envelope *const envelopes[] = {&sckl_envelope, &smpp_envelope, &pdu_envelope,
                                                   &header_envelope};

static enum fullness find(struct bytes run, enum trust trust, const struct envelope **found)
{
    for (size_t i = 0; i < COUNT_OF(envelopes) && !opens_plainly(run); i++) {
        const enum fullness fullness = envelopes[i]->measure(run, trust);

        if (fullness != NO_MESSAGE) {
            *found = envelopes[i];
            return fullness;
        }
    }
    *found = NULL;
    return NO_MESSAGE;
}

const struct envelope *envelope_of(struct bytes run, enum trust trust)
{
    const struct envelope *envelope = NULL;

    find(run, trust, &envelope);
    return envelope;
}

enum fullness measure_run(struct bytes run, enum trust trust)
{
    const struct envelope *envelope = NULL;
    const enum fullness fullness = find(run, trust, &envelope);

    if (envelope || !is_payload_at(run, trust))
        return fullness;
    return is_whole_payload(run) ? COMPLETE : INCOMPLETE;
}
