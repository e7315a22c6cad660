#include "receiver.h"

#include "payloads.h"

enum {
    DEEPEST = 4 /* a profile behind a header, as //SCKL, in a PDU */
};

static struct bytes bytes_of(const struct content *content)
{
    return (struct bytes){content->part.data, content->part.size};
}

/* Some gateways put a user data header behind //SCKL, or announce none. */
static const struct envelope *inner_envelope(const struct content *content)
{
    if (content->part.port == PROFILE_PORT && !content->is_text)
        return has_ringtone_header(bytes_of(content)) ? &header_envelope : &profile_envelope;
    if (sckl_envelope.measure(bytes_of(content), IN_FIELD) != NO_MESSAGE)
        return &sckl_envelope;
    return !content->is_text && has_ringtone_header(bytes_of(content)) ? &header_envelope : NULL;
}

static void read_innermost(struct reporter *reporter, const struct content *content,
                           const struct origin *origin)
{
    const bool claimed =
        origin->trust == ON_ITS_OWN || (origin->trust == IN_FIELD && content->part.port != 0);

    if (claimed && content->is_text)
        diagnose(reporter->diagnostics, ERROR, &origin->place,
                 "the message %s is text (data coding %02X), not a ringtone; expected 8-bit data "
                 "(F5)",
                 origin->party, content->coding);
    else if (!content->is_text && (claimed || is_payload_at(bytes_of(content), origin->trust)))
        read_payload(reporter, bytes_of(content), origin);
}

/* Returns how many bytes of the outermost content its envelope takes up. */
static size_t unwrap(struct receiver *receiver, const struct envelope *envelope,
                     const struct content *outer, struct origin origin)
{
    struct content contents[DEEPEST];
    size_t used = outer->part.size;

    for (size_t depth = 0; outer && envelope && depth < DEEPEST; depth++) {
        struct content *content = &contents[depth];
        struct view view = {&receiver->reporter, &origin, envelope->name, bytes_of(outer), 0, NULL};

        memset(content, 0, offsetof(struct content, room));
        content->part.total = content->part.number = 1;
        content->used = view.bytes.size;
        outer = envelope->open(&view, content) ? content : NULL;
        used = depth == 0 ? content->used : used;
        if (content->party[0])
            memcpy(origin.party, content->party, PARTY_SIZE);
        receiver->reporter.messages += outer && depth == 0;
        if (outer && reassemble(&receiver->reassembly, content, &origin))
            envelope = inner_envelope(content);
        else
            outer = NULL;
    }
    if (outer)
        read_innermost(&receiver->reporter, outer, &origin);
    settle(&receiver->reporter, &origin.place);
    return used;
}

static void give_up_parts(struct receiver *receiver, bool end)
{
    struct content content;
    struct origin origin;

    while (give_up(&receiver->reassembly, end, &content, &origin)) {
        content.coding = 0;
        if (content.part.data)
            unwrap(receiver, inner_envelope(&content), &content, origin);
        settle(&receiver->reporter, &origin.place);
    }
}

size_t receive_in(struct receiver *receiver, const struct envelope *envelope, struct bytes run,
                  const struct origin *origin)
{
    struct content outer;

    if (!envelope) {
        receiver->reporter.messages++;
        read_payload(&receiver->reporter, run, origin);
        return run.size;
    }
    outer.part = (struct nok_part){.data = run.data, .size = run.size};

    const size_t used = unwrap(receiver, envelope, &outer, *origin);
    give_up_parts(receiver, false);
    return used;
}

size_t receive(struct receiver *receiver, struct bytes run, const struct origin *origin)
{
    const struct envelope *envelope = envelope_of(run, origin->trust);

    if (envelope)
        return receive_in(receiver, envelope, run, origin);
    if (!is_payload_at(run, origin->trust))
        return 0;
    return receive_in(receiver, NULL, (struct bytes){run.data, payload_extent(run)}, origin);
}

void receive_end(struct receiver *receiver)
{
    give_up_parts(receiver, true);
}
