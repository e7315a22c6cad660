#include "payloads.h"

#include "text/openings.h"

enum {
    LONGEST_TRAILER = 140 /* bytes after a payload that still count as its own */
};

static struct nok_note notes[NOK_MAX_NOTES];

bool opens_plainly(struct bytes bytes)
{
    return bytes.size >= 3 && bytes.data[1] == 0x4A &&
           (bytes.data[0] == 2 ? bytes.data[2] == 0x3A
                               : bytes.size > 3 && memcmp(bytes.data, "\x03\x4A\x44\x3A", 4) == 0);
}

static void remember(void *last, const struct nok_report *report)
{
    if (report->code < NOK_WARNING_TITLE || report->code == NOK_WARNING_COUNT ||
        report->code == NOK_WARNING_TRAILING)
        *(struct nok_report *)last = (struct nok_report){report->code, report->offset, 0, NULL};
}

/* Decodes all songs. `last` gets the fault, or what is said of the end. */
static enum nok_status decode_all(struct bytes bytes, size_t *count, struct nok_report *last)
{
    const struct nok_listener listener = {.error = remember, .warning = remember, .context = last};
    struct nok_song song = {.notes = notes, .capacity = NOK_MAX_NOTES};
    struct nok_cursor cursor = {{0}};
    enum nok_status status = NOK_OK;

    while (status == NOK_OK) {
        status = nok_decode(bytes.data, bytes.size, &song, &cursor, last ? &listener : NULL);
        *count = status == NOK_END ? *count : song.count;
    }
    return status;
}

bool is_whole_payload(struct bytes bytes)
{
    size_t count = 0;

    /* Each line of wrapped hex asks again, so one that no SMS could carry is not asked about. */
    return bytes.size > 0 && bytes.data[bytes.size - 1] == 0 &&
           bytes.size <= nok_sms_capacity(NOK_CARRIER_BINARY, NOK_MAX_PARTS) &&
           decode_all((struct bytes){bytes.data, bytes.size - 1}, &count, NULL) == NOK_END;
}

/* Of a sound payload that only zeros follow: its end byte is the first that it does not need. */
static size_t size_before_padding(struct bytes bytes)
{
    size_t size = bytes.size;
    size_t count = 0;

    while (bytes.data[size - 1] == 0)
        size--;
    while (size < bytes.size &&
           decode_all((struct bytes){bytes.data, size}, &count, NULL) != NOK_END)
        size++;
    return size + (size < bytes.size);
}

struct trial try_payload(struct bytes bytes)
{
    struct nok_report last = {.code = NOK_OK};
    struct trial trial = {.sound = false};

    bytes.size = bytes.size < LONGEST_FOUND ? bytes.size : LONGEST_FOUND;

    enum nok_status status = decode_all(bytes, &trial.notes, &last);
    const size_t end = (last.offset + 7) / 8;
    /* An instruction count that is too high shows only if nothing but zeros follows. */
    if (status == NOK_ERROR_RESERVED && trial.notes >= 4 && end < bytes.size &&
        bytes.data[end] == 0) {
        bytes.size = end + 1;
        status = decode_all(bytes, &trial.notes, &last);
    }
    trial.sound = status == NOK_END;
    trial.cut_short = status == NOK_ERROR_TRUNCATED;
    if (!trial.sound)
        return trial;

    bool padded = true;
    for (size_t at = last.code == NOK_OK ? bytes.size : last.offset / 8 + 1;
         padded && at < bytes.size; at++)
        padded = bytes.data[at] == 0;
    padded &= last.code == NOK_OK || last.offset / 8 >= bytes.size ||
              (uint8_t)(bytes.data[last.offset / 8] << last.offset % 8) == 0;
    trial.size = padded ? size_before_padding(bytes) : end;
    trial.unended = !padded && last.code == NOK_WARNING_COUNT;
    return trial;
}

/* One of its first three bytes is wrong, and the rest is sound. */
static bool is_payload_but_for_a_slip(struct bytes bytes)
{
    uint8_t mended[1024];
    const size_t size = bytes.size < sizeof mended ? bytes.size : sizeof mended;

    if (size < 8 || (bytes.data[0] == 2) + (bytes.data[1] == 0x4A) + (bytes.data[2] == 0x3A) < 2)
        return false;
    memcpy(mended, bytes.data, size);
    mended[0] = 0x02;
    mended[1] = 0x4A;
    mended[2] = 0x3A;

    const struct trial trial = try_payload((struct bytes){mended, size});
    return trial.sound || trial.notes >= 8;
}

bool is_payload_at(struct bytes bytes, enum trust trust)
{
    if (!opens_payload(bytes.data, bytes.size))
        return trust > BY_CHANCE && is_payload_but_for_a_slip(bytes);

    /* One checksum in 16 million opens like a payload. */
    const bool digest = bytes.size == 16 || bytes.size == 20 || bytes.size == 32;
    if (trust == ON_ITS_OWN ||
        (trust == IN_FIELD && opens_plainly(bytes) && !digest && bytes.size > 3))
        return true;

    const struct trial trial = try_payload(bytes);
    return trial.sound || (trust == IN_FIELD && bytes.size > 3 &&
                           (trial.notes >= 2 || (trial.cut_short && opens_plainly(bytes))));
}

/* The offset of the next sound payload, or the size. */
static size_t find_next(struct bytes bytes, size_t at)
{
    for (const uint8_t *mark;
         at < bytes.size && (mark = memchr(bytes.data + at, 0x4A, bytes.size - at)); at += 2) {
        at = (size_t)(mark - bytes.data) - 1;
        if (opens_plainly(bytes_from(bytes, at)) && try_payload(bytes_from(bytes, at)).sound)
            return at;
    }
    return bytes.size;
}

size_t payload_extent(struct bytes bytes)
{
    const size_t next = find_next(bytes, 3);

    if (next == bytes.size && bytes.size <= LONGEST_TRAILER)
        return bytes.size;

    const struct trial trial = try_payload(bytes);
    if (!trial.sound)
        return next;

    size_t trailer = bytes.size - trial.size;
    while (trailer > 0 && bytes.data[trial.size + trailer - 1] == 0)
        trailer--;
    if (trial.unended && trailer <= LONGEST_FOUND) /* it keeps the decoder's warning */
        return find_next(bytes, trial.size);
    return trailer > LONGEST_TRAILER || find_next(bytes, trial.size) < bytes.size ? trial.size
                                                                                  : bytes.size;
}

void read_payload(struct reporter *reporter, struct bytes payload, const struct origin *origin)
{
    struct nok_song song = {.notes = notes, .capacity = NOK_MAX_NOTES};
    struct view view = {reporter, origin, "payload", payload, 0, &song};
    const struct nok_listener listener = view_listener(&view);
    struct finding finding = {.place = &origin->place, .song = &song, .payload = payload};
    struct nok_cursor cursor = {{0}};

    view_open(&view);
    for (; !finding.salvaged; finding.index++, finding.start = cursor) {
        const enum nok_status status =
            nok_decode(payload.data, payload.size, &song, &cursor, &listener);
        struct nok_cursor ahead = cursor;

        if (status == NOK_END)
            break;
        finding.salvaged = status != NOK_OK;
        finding.shared |=
            status == NOK_OK && nok_decode(payload.data, payload.size,
                                           &(struct nok_song){.count = 0}, &ahead, NULL) != NOK_END;
        reporter->findings++;
        reporter->on_finding(reporter->context, &finding);
        diagnostics_next_tune(reporter->diagnostics);
    }
}
