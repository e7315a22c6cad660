/* A profile or picture message: a list of items, one of which may be a ringtone. */
#include "envelopes.h"

enum {
    FIRST_VERSION = 0x30,
    ITEM_HEADER = 3,
    RINGTONE = 3,
};

static enum fullness measure(struct bytes run, enum trust trust)
{
    (void)trust;
    return run.size > ITEM_HEADER && run.data[0] == FIRST_VERSION && run.data[1] <= 6 ? INCOMPLETE
                                                                                      : NO_MESSAGE;
}

static bool unwrap(struct view *view, struct content *content)
{
    static const char *const items[] = {"text", "Unicode text", "picture", "ringtone",
                                        "name", "unknown",      "picture"};
    const struct bytes bytes = view->bytes;
    const bool sound = measure(bytes, view->origin->trust) != NO_MESSAGE;

    view_open(view);
    if (sound)
        view_field(view, 0, 8, "profile version 0");
    for (size_t at = 1; sound && at + ITEM_HEADER <= bytes.size;) {
        const unsigned type = bytes.data[at];
        const size_t size = (size_t)bytes.data[at + 1] << 8 | bytes.data[at + 2];

        view_field(view, at * 8, 8, "item %u: %s", type, items[type < COUNT_OF(items) ? type : 5]);
        view_field(view, at * 8 + 8, 16, "item length %zu", size);
        at += ITEM_HEADER;
        if (size > bytes.size - at) {
            view_diagnose(view, ERROR, bytes.size * 8,
                          "an item is cut short after %zu of its %zu bytes", bytes.size - at, size);
            return false;
        }
        if (type == RINGTONE && content->part.data) {
            view_diagnose(view, WARNING_DROPPED, at * 8, "ignored a further ringtone");
        } else if (type == RINGTONE) {
            content->part.data = bytes.data + at;
            content->part.size = size;
        }
        at += size;
    }
    content->part.port = NOK_PORT;
    if (!content->part.data)
        view_diagnose(view, ERROR, 0,
                      "the message is for port %d (hex %04X), a picture message or a profile, and "
                      "holds no ringtone",
                      PROFILE_PORT, (unsigned)PROFILE_PORT);
    return content->part.data != NULL;
}

const struct envelope profile_envelope = {"profile", measure, unwrap};
