#include "search.h"

#include "payloads.h"
#include "spellings/classes.h"
#include "text/openings.h"

enum {
    LOOK_BACK = 1024, /* bytes: the most of an envelope that precedes its mark */
    LONGEST_HEADER = 32,
    SURE_NOTES = 3, /* so many sound notes before a fault are no chance in a run of text, */
    SURE_NOTES_IN_BINARY = 8, /* nor so many in gigabytes */
};

struct hit {
    struct search *search;
    struct bytes window;
    size_t at; /* of the mark */
};

static struct origin origin_at(const struct hit *hit, size_t start, enum trust trust)
{
    struct origin origin = hit->search->origin;

    origin.offset += hit->search->passed + start;
    origin.trust = origin.trust < trust ? origin.trust : trust;
    return origin;
}

/* Each of these returns where the search goes on, or 0 if it has found nothing. */
static size_t refuse_cut(const struct hit *hit)
{
    struct reporter *reporter = &hit->search->receiver->reporter;
    const struct origin origin = origin_at(hit, hit->at, IN_FIELD);

    diagnose(reporter->diagnostics, ERROR, &origin.place,
             "the ringtone at byte %zu is not whole in its packet%s", origin.offset,
             advice_on_cuts(&origin));
    settle(reporter, &origin.place);
    return hit->window.size;
}

static size_t try_smpp(const struct hit *hit)
{
    bool is_cut = false;

    for (size_t start = hit->at; start > hit->search->searched && hit->at - start < LOOK_BACK;) {
        const uint8_t *header = hit->window.data + --start;
        const size_t size = header[0] == 0 && hit->at - start > 16
                                ? smpp_size(bytes_from(hit->window, start), &is_cut)
                                : 0;

        if (start + size > hit->at) {
            const struct origin origin = origin_at(hit, start, IN_FIELD);

            return start + receive_in(hit->search->receiver, &smpp_envelope,
                                      (struct bytes){header, size}, &origin);
        }
    }
    return is_cut && hit->search->in_packet ? refuse_cut(hit) : 0;
}

/* Nearly every envelope has the size of the user data right before it. */
static size_t try_part(const struct hit *hit)
{
    for (size_t start = hit->at;
         start > hit->search->searched && hit->at - start < LONGEST_HEADER;) {
        struct bytes data = bytes_from(hit->window, --start);
        const size_t stated = start > hit->search->searched ? data.data[-1] : 0;
        struct nok_part part;

        if (start + data.data[0] < hit->at + 5 || !has_ringtone_header(data) ||
            nok_sms_read(data.data, data.size, &part, NULL) != NOK_OK || part.total == 1)
            continue;

        const size_t size =
            stated > data.data[0] + 1U && stated < NOK_MAX_USER_DATA ? stated : NOK_MAX_USER_DATA;
        if (hit->search->origin.in_tcp && (size > data.size || size != stated))
            return refuse_cut(hit);

        const struct origin origin =
            origin_at(hit, start, hit->search->by_chance ? BY_CHANCE : IN_FIELD);
        data.size = size < data.size ? size : data.size;
        return start + receive_in(hit->search->receiver, &header_envelope, data, &origin);
    }
    return 0;
}

/* The bytes of an array or a string are meant as they stand, so damage in them is an error. */
static void search_constant(const struct hit *hit, size_t start, struct bytes bytes)
{
    search_rest(&(struct search){hit->search->receiver, .origin = origin_at(hit, start, IN_FIELD),
                                 .in_constant = true},
                bytes);
}

static size_t try_array(const struct hit *hit)
{
    if (!hit->search->in_constant)
        search_constant(hit, hit->at, spell_class_array(hit->window, hit->at));
    return 0;
}

static size_t try_class_string(const struct hit *hit)
{
    for (size_t start = hit->at, end = 0; !hit->search->in_constant &&
                                          start > hit->search->searched &&
                                          hit->at - start < LONGEST_HEADER;) {
        const struct bytes string = spell_class_string(hit->window, --start, &end);

        if (string.size > 0 && end > hit->at) {
            search_constant(hit, start, string);
            return end;
        }
    }
    return 0;
}

static size_t try_port(const struct hit *hit)
{
    const size_t end = try_smpp(hit);

    return end > 0 || hit->window.data[hit->at] != 0x05 ? end : try_part(hit);
}

static size_t try_song(const struct hit *hit)
{
    struct search *search = hit->search;
    struct reporter *reporter = &search->receiver->reporter;
    struct bytes payload = bytes_from(hit->window, hit->at);
    const struct origin origin = origin_at(hit, hit->at, IN_FIELD);
    size_t end = try_smpp(hit);

    if (end > 0 || (end = try_class_string(hit)) > 0)
        return end;

    const struct trial trial = try_payload(payload);
    const bool chance = origin.trust == BY_CHANCE || (search->by_chance && origin.offset > 0);
    if (search->in_packet &&
        (trial.cut_short || (trial.sound && search->origin.in_tcp && trial.size == payload.size &&
                             !is_whole_payload(payload))))
        return refuse_cut(hit);
    if (trial.sound && trial.unended)
        diagnose(reporter->diagnostics, WARNING_GUESS, &origin.place,
                 "the payload at byte %zu has no end byte; its instruction count may be too low",
                 origin.offset);
    if (trial.sound)
        return hit->at + receive_in(search->receiver, NULL,
                                    (struct bytes){payload.data, trial.size}, &origin);

    if (chance ? trial.notes >= SURE_NOTES_IN_BINARY && reporter->salvage
               : trial.notes >= SURE_NOTES || (trial.cut_short && payload.size > 8) ||
                     origin.offset == 0) {
        payload.size = payload.size < LONGEST_FOUND ? payload.size : LONGEST_FOUND;
        receive_in(search->receiver, NULL, payload, &origin);
    } else if (trial.notes >= SURE_NOTES_IN_BINARY && !search->warned) {
        search->warned = true;
        diagnose(
            reporter->diagnostics, WARNING, &origin.place,
            "passed over what may be a damaged ringtone at byte %zu; --salvage gives its first "
            "%zu notes",
            origin.offset, trial.notes);
        settle(reporter, &origin.place);
    }
    return 0;
}

static bool is_printable(uint8_t byte)
{
    return (byte >= ' ' && byte < 0x7F) || byte == '\t';
}

static size_t try_text(const struct hit *hit)
{
    const uint8_t *data = hit->window.data;
    size_t start = hit->at;
    size_t end = hit->at;

    while (start > hit->search->searched && hit->at - start < LOOK_BACK &&
           is_printable(data[start - 1]))
        start--;
    while (end < hit->window.size && end - hit->at < LONGEST_FOUND && is_printable(data[end]))
        end++;
    if (start + 1 == hit->at) /* the string's length, as in a Java class */
        start++;

    const struct origin origin = origin_at(hit, start, BY_CHANCE);
    const struct reporter *reporter = &hit->search->receiver->reporter;
    const size_t before = reporter->messages;
    hit->search->read_text(hit->search->context, as_text((struct bytes){data + start, end - start}),
                           &origin);
    return hit->search->origin.in_tcp && end == hit->window.size && reporter->messages == before
               ? refuse_cut(hit)
               : end;
}

static size_t (*const readers[])(const struct hit *hit) = {[MARKS_SONG] = try_song,
                                                           [MARKS_PORT] = try_port,
                                                           [MARKS_ARRAY] = try_array,
                                                           [MARKS_CLASS_STRING] = try_class_string,
                                                           [MARKS_TEXT] = try_text};

/* By a byte: the marks whose key opens with it, and those whose key ends with it. */
static uint32_t firsts[UINT8_MAX + 1], seconds[UINT8_MAX + 1];

static unsigned wanted_marks(const struct search *search)
{
    static unsigned of_bytes;

    for (size_t i = of_bytes ? COUNT_OF(binary_marks) : 0; i < COUNT_OF(binary_marks); i++) {
        firsts[(uint8_t)binary_marks[i].bytes[binary_marks[i].key]] |= 1U << i;
        seconds[(uint8_t)binary_marks[i].bytes[binary_marks[i].key + 1]] |= 1U << i;
        of_bytes |= binary_marks[i].kind != MARKS_TEXT ? 1U << i : 0;
    }
    return search->read_text ? UINT32_MAX : of_bytes;
}

static inline unsigned keys_at(const uint8_t *at)
{
    return firsts[at[0]] & seconds[at[1]];
}

/* Returns the first place before `end` with a wanted key, or `end`. One byte must follow that. */
static size_t find_key(const uint8_t *data, size_t at, size_t end, unsigned wanted)
{
    while (at + 4 <= end && !((keys_at(data + at) | keys_at(data + at + 1) |
                               keys_at(data + at + 2) | keys_at(data + at + 3)) &
                              wanted))
        at += 4;
    while (at < end && !(keys_at(data + at) & wanted))
        at++;
    return at;
}

/* The mark whose key is at `at`, and that starts at `first` or later; or NULL. */
static const struct binary_mark *mark_at(struct bytes bytes, size_t first, size_t at,
                                         unsigned wanted)
{
    for (unsigned keys = keys_at(bytes.data + at) & wanted; keys != 0; keys &= keys - 1) {
        const struct binary_mark *mark = &binary_marks[lowest_bit(keys)];

        if (at >= first + mark->key && mark->size <= bytes.size - (at - mark->key) &&
            memcmp(bytes.data + at - mark->key, mark->bytes, mark->size) == 0)
            return mark;
    }
    return NULL;
}

/* `searched` stays at the end of the last find, before which nothing else can start. */
static void scan(struct search *search, struct bytes window, size_t at, size_t end)
{
    const unsigned wanted = wanted_marks(search);

    /* Each mark of bytes has one of these, which text lacks. */
    if (!search->read_text && !text_has_any(as_text(bytes_from(window, at)), "\x02\x03\x15"))
        return;
    while ((at = find_key(window.data, at, end, wanted)) < end) {
        const struct binary_mark *mark = mark_at(window, search->searched, at, wanted);
        const size_t next =
            mark ? readers[mark->kind](&(struct hit){search, window, at - mark->key}) : 0;

        search->searched = next > 0 ? next : search->searched;
        at = next > at ? next : at + 1;
    }
}

/* Where the scan of the window goes on. */
static size_t resumption(const struct search *search)
{
    return search->passed > 0 && search->searched < LOOK_BACK ? LOOK_BACK : search->searched;
}

size_t search_slide(struct search *search, uint8_t *window, size_t size)
{
    const size_t dropped = size - LONGEST_FOUND - LOOK_BACK;

    scan(search, (struct bytes){window, size}, resumption(search), dropped + LOOK_BACK);
    search->searched -= search->searched < dropped ? search->searched : dropped;
    search->passed += dropped;
    memmove(window, window + dropped, size - dropped);
    return size - dropped;
}

void search_rest(struct search *search, struct bytes window)
{
    if (search->searched + 3 < window.size)
        scan(search, window, resumption(search), window.size - 1);
}

void search_whole(struct search *search, struct bytes bytes)
{
    struct origin origin = search->origin;
    size_t used = receive(search->receiver, bytes, &origin);

    /* Messages may follow one another, as in a stream of SMPP. */
    for (search->searched = used; used > 0 && search->searched < bytes.size;
         search->searched += used) {
        const struct bytes rest = bytes_from(bytes, search->searched);

        origin.offset += used;
        used = envelope_of(rest, IN_FIELD) ? receive(search->receiver, rest, &origin) : 0;
    }
    search_rest(search, bytes);
}

bool has_marks(const struct search *search, struct bytes bytes)
{
    const unsigned wanted = wanted_marks(search);

    for (size_t at = 0;
         bytes.size > 3 && (at = find_key(bytes.data, at, bytes.size - 1, wanted)) < bytes.size - 1;
         at++)
        if (mark_at(bytes, 0, at, wanted))
            return true;
    return false;
}
