/* SMPP's commands that carry a message, with a user data header or with tags. */
#include "envelopes.h"
#include "find_payloads/payloads.h"
#include "octets.h"

enum {
    HEADER_SIZE = 16,
    LONGEST_COMMAND = 70000,
    SUBMIT_SM = 4,
    DELIVER_SM = 5,
    SUBMIT_MULTI = 0x21,
    DATA_SM = 0x103,
    LAST_COMMAND = DATA_SM,
    TO_ADDRESS = 1, /* and not to a list */
    LONGEST_STRING = 65,

    ESM_RECEIPT = 0x3C, /* any of these bits makes a deliver_sm a report */
    ESM_HEADER = 0x40,
    CODING_BINARY = 2, /* SMPP's own, beside those of SMS */
};

enum tag {
    DESTINATION_PORT = 0x020B,
    REFERENCE = 0x020C,
    TOTAL = 0x020E,
    NUMBER = 0x020F,
    MESSAGE_PAYLOAD = 0x0424,
};

struct smpp {
    size_t length; /* as stated */
    uint32_t command;
    struct text party[2];
    unsigned esm_class;
    size_t coding_at;
    size_t start, end; /* of the message */
    struct nok_part tagged;
};

static struct text take_string(struct octets *in, const char *name)
{
    const size_t start = in->at < in->bytes.size ? in->at : in->bytes.size;
    size_t size = 0;

    for (unsigned octet; size < LONGEST_STRING && (octet = take_octet(in)) != 0; size++)
        EXPLAIN(in, "%s '%c'", name, (char)octet);
    EXPLAIN(in, "end of %s", name);
    return as_text((struct bytes){in->bytes.data + start, size});
}

static void take_tag(struct octets *in, struct smpp *smpp)
{
    const uint32_t tag = take_named(in, 2, "tag");
    const size_t size = take_named(in, 2, "tag length");

    if (tag == DESTINATION_PORT && size == 2) {
        smpp->tagged.port = (uint16_t)take_named(in, size, "destination port");
    } else if (tag == REFERENCE && size == 2) {
        smpp->tagged.reference = (uint16_t)take_named(in, size, "reference");
    } else if (tag == TOTAL && size == 1) {
        smpp->tagged.total = (uint8_t)take_named(in, size, "total parts");
    } else if (tag == NUMBER && size == 1) {
        smpp->tagged.number = (uint8_t)take_named(in, size, "part number");
    } else if (tag == MESSAGE_PAYLOAD && smpp->start == smpp->end) {
        smpp->start = in->at;
        smpp->end = in->at += size;
    } else {
        for (size_t i = 0; i < size && in->at <= in->bytes.size; i++)
            take_named(in, 1, "ignored byte");
    }
}

static struct text take_address(struct octets *in, const char *name)
{
    take_named(in, 1, "type of number");
    take_named(in, 1, "numbering plan");
    return take_string(in, name);
}

/* The first destination stands for all. */
static void take_destinations(struct octets *in, struct smpp *smpp)
{
    const size_t count = take_named(in, 1, "destinations");

    for (size_t i = 0; i < count && in->at < in->bytes.size; i++) {
        const struct text name = take_named(in, 1, "kind (1 address, 2 list)") == TO_ADDRESS
                                     ? take_address(in, "destination")
                                     : take_string(in, "list");

        smpp->party[1] = i == 0 ? name : smpp->party[1];
    }
}

/* Returns whether the fields end just where the command's length says. */
static bool take_body(struct octets *in, struct smpp *smpp)
{
    const bool is_full = smpp->command != DATA_SM;

    take_string(in, "service type");
    smpp->party[0] = take_address(in, "source");
    smpp->party[1] = text_first(smpp->party[0], 0);
    if (smpp->command == SUBMIT_MULTI)
        take_destinations(in, smpp);
    else
        smpp->party[1] = take_address(in, "destination");
    smpp->esm_class = take_octet(in);
    EXPLAIN(in, "esm_class %02X%s", smpp->esm_class,
            smpp->esm_class & ESM_HEADER ? ", with a user data header" : "");
    if (is_full) {
        take_named(in, 1, "protocol id");
        take_named(in, 1, "priority");
        take_string(in, "schedule");
        take_string(in, "validity");
    }
    take_named(in, 1, "registered delivery");
    if (is_full)
        take_named(in, 1, "replace if present");
    smpp->coding_at = in->at++;
    if (is_explained(in))
        explain_coding(in->view, smpp->coding_at);
    if (is_full)
        take_named(in, 1, "default message id");

    const size_t size = is_full ? take_named(in, 1, "message length") : 0;
    smpp->start = in->at;
    smpp->end = in->at += size;
    while (in->at < in->bytes.size)
        take_tag(in, smpp);
    return in->at == smpp->length && in->at == in->bytes.size;
}

/* Takes the header of any command, and narrows the cursor to the command. */
static bool take_header(struct octets *in, struct smpp *smpp)
{
    if (in->bytes.size < HEADER_SIZE || in->bytes.data[0] != 0)
        return false;
    *smpp = (struct smpp){.length = take_named(in, 4, "command length"),
                          .tagged = {.total = 1, .number = 1}};
    smpp->command = take_named(in, 4, "command (4 submit_sm, 5 deliver_sm)");

    const uint32_t status = take_named(in, 4, "status");
    const uint32_t request = smpp->command & INT32_MAX;
    take_named(in, 4, "sequence number");
    in->bytes.size = smpp->length < in->bytes.size ? smpp->length : in->bytes.size;
    return smpp->length >= HEADER_SIZE && smpp->length <= LONGEST_COMMAND && smpp->command != 0 &&
           request <= LAST_COMMAND && (status == 0 || request != smpp->command);
}

static bool holds_message(const struct smpp *smpp)
{
    return smpp->command == SUBMIT_SM || smpp->command == DELIVER_SM ||
           smpp->command == SUBMIT_MULTI || smpp->command == DATA_SM;
}

size_t smpp_size(struct bytes bytes, bool *is_cut)
{
    struct octets in = {bytes, 0, NULL};
    struct smpp smpp;

    if (!take_header(&in, &smpp) || !holds_message(&smpp))
        return 0;
    *is_cut |= smpp.length > bytes.size;
    return take_body(&in, &smpp) ? smpp.length : 0;
}

static enum fullness measure(struct bytes run, enum trust trust)
{
    struct octets in = {run, 0, NULL};
    struct smpp smpp;

    if (!take_header(&in, &smpp))
        return NO_MESSAGE;
    if (!holds_message(&smpp))
        return smpp.length == run.size ? COMPLETE : NO_MESSAGE;

    /* Tables of small numbers open alike, so a damaged one needs a trace of a ringtone. */
    const bool sound = take_body(&in, &smpp);
    if (!sound && trust < ON_ITS_OWN && !text_search(as_text(in.bytes), "\x15\x81"))
        return NO_MESSAGE;
    return run.size >= smpp.length                  ? COMPLETE
           : run.size <= smpp.start + NOK_MAX_TITLE ? AWAITS_DATA
                                                    : INCOMPLETE;
}

/* A header's own port and parts go before those of the tags. */
static void apply_tags(const struct view *view, struct nok_part tagged, struct nok_part *part)
{
    part->port = part->port ? part->port : tagged.port;
    if (tagged.number == 0 || tagged.number > tagged.total) {
        view_diagnose(view, WARNING, 0, "there is no part %u of %u; ignored these tags",
                      tagged.number, tagged.total);
    } else if (part->total == 1) {
        part->reference = tagged.reference;
        part->total = tagged.total;
        part->number = tagged.number;
    }
}

static bool unwrap(struct view *view, struct content *content)
{
    struct octets in = {view->bytes, 0, NULL};
    struct smpp smpp = {.length = 0};

    take_header(&in, &smpp);
    content->used = view->bytes.size = in.bytes.size;
    if (!holds_message(&smpp))
        return false;
    in = (struct octets){view->bytes, 0, view};
    view_open(view);
    take_header(&in, &smpp);
    if (!take_body(&in, &smpp)) {
        view_diagnose(view, ERROR, view->bytes.size * 8,
                      view->bytes.size < smpp.length
                          ? "the command is cut short after %zu of its %zu bytes"
                          : "the fields take %zu bytes, but the command has %zu",
                      view->bytes.size < smpp.length ? view->bytes.size : in.at, smpp.length);
        return false;
    }
    if ((smpp.command == DELIVER_SM || smpp.command == DATA_SM) && smpp.esm_class & ESM_RECEIPT)
        return false;

    add_party(content->party, "from", smpp.party[0]);
    add_party(content->party, "to", smpp.party[1]);
    content->coding = view->bytes.data[smpp.coding_at];
    if (alphabet_of(content->coding) == COMPRESSED) {
        refuse_compressed(view, smpp.coding_at, content);
        return false;
    }
    content->part.data = view->bytes.data + smpp.start;
    content->part.size = smpp.end - smpp.start;
    /* Some senders forget to say that there is a header, or that the data is binary. */
    if ((smpp.esm_class & ESM_HEADER ||
         has_ringtone_header((struct bytes){content->part.data, content->part.size})) &&
        !read_header(view, smpp.start, smpp.end, &content->part))
        return false;
    apply_tags(view, smpp.tagged, &content->part);
    content->is_text = alphabet_of(content->coding) != ALPHABET_8_BIT &&
                       content->coding != CODING_BINARY && content->part.port == 0 &&
                       !opens_plainly((struct bytes){content->part.data, content->part.size});
    return true;
}

const struct envelope smpp_envelope = {"SMPP command", measure, unwrap};
