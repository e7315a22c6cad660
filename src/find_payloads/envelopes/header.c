/* User data that opens with its header. */
#include "envelopes.h"
#include "find_payloads/payloads.h"

/* A header's length, and then a port or concatenation element with its own length. */
static bool resembles_header(struct bytes bytes)
{
    static const uint8_t elements[][2] = {{0x05, 4}, {0x04, 2}, {0x00, 3}, {0x08, 4}};

    for (size_t i = 0; bytes.size >= 3 && i < COUNT_OF(elements); i++)
        if (bytes.data[0] >= 4 && bytes.data[0] < NOK_MAX_USER_DATA &&
            memcmp(bytes.data + 1, elements[i], 2) == 0)
            return true;
    return false;
}

static bool is_sound(struct bytes bytes, struct nok_part *part)
{
    return bytes.size > 4 && bytes.data[0] < bytes.size && bytes.data[2] < bytes.data[0] &&
           nok_sms_read(bytes.data, bytes.size, part, NULL) == NOK_OK &&
           (part->port != 0 || part->total > 1);
}

bool opens_header(struct bytes bytes)
{
    struct nok_part part;

    return !opens_plainly(bytes) && (resembles_header(bytes) || is_sound(bytes, &part));
}

bool has_ringtone_header(struct bytes bytes)
{
    struct nok_part part;

    return (bytes.size >= 5 && resembles_header(bytes) &&
            memcmp(bytes.data + 1, "\x05\x04\x15\x81", 4) == 0) ||
           (is_sound(bytes, &part) && (part.port == NOK_PORT || part.port == PROFILE_PORT));
}

/* Among other text, random bytes pass for a header with some port too often. */
static bool is_for_a_phone(const struct nok_part *part)
{
    return part->port == 0 || part->port >> 4 == NOK_PORT >> 4 || part->port >> 1 == 9204 >> 1 ||
           part->port == 2948;
}

static enum fullness measure(struct bytes run, enum trust trust)
{
    struct nok_part part;

    if (!is_sound(run, &part)) {
        if (trust == ON_ITS_OWN && resembles_header(run) && run.data[0] < run.size &&
            nok_sms_read(run.data, run.size, &part, NULL) == NOK_OK)
            return INCOMPLETE; /* its only element is to be ignored */
        return has_ringtone_header(run) || (trust == ON_ITS_OWN && run.size > 3 &&
                                            resembles_header(run) && run.data[3] == NOK_PORT >> 8)
                   ? INCOMPLETE
                   : NO_MESSAGE;
    }
    if (!(trust == ON_ITS_OWN || is_for_a_phone(&part)))
        return NO_MESSAGE;
    if (part.size == 0)
        return AWAITS_DATA;
    if (part.total > 1)
        return run.size == NOK_MAX_USER_DATA ? COMPLETE : INCOMPLETE;
    return is_whole_payload((struct bytes){part.data, part.size}) ? COMPLETE : INCOMPLETE;
}

bool read_header(struct view *view, size_t start, size_t end, struct nok_part *part)
{
    const struct nok_listener listener = view_listener(view);

    view->base = start * 8;
    return nok_sms_read(view->bytes.data + start, end - start, part, &listener) == NOK_OK;
}

static bool unwrap(struct view *view, struct content *content)
{
    /* Full parts may stand one after another. */
    if (view->bytes.size > NOK_MAX_USER_DATA &&
        has_ringtone_header(bytes_from(view->bytes, NOK_MAX_USER_DATA)))
        content->used = view->bytes.size = NOK_MAX_USER_DATA;
    view_open(view);
    return read_header(view, 0, view->bytes.size, &content->part);
}

const struct envelope header_envelope = {"user data", measure, unwrap};
