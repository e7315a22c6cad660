#include "pairing.h"

#include "payloads.h"

enum {
    RECORD_LINES = 24, /* the farthest that a header and its data stand apart */
    CONVINCING = 100,
};

void pairing_start(struct pairing *pairing, struct receiver *receiver)
{
    memset(pairing, 0, offsetof(struct pairing, header));
    pairing->receiver = receiver;
}

bool check_run(struct reporter *reporter, size_t size, const struct run_notes *notes)
{
    if (!notes->fault)
        return true;
    if (notes->origin.trust == BY_CHANCE)
        return false;
    diagnose(reporter->diagnostics, fault_severity(reporter), &notes->origin.place, "byte %zu: %s",
             size, notes->fault);
    if (!reads_up_to_fault(reporter))
        settle(reporter, &notes->origin.place);
    return reads_up_to_fault(reporter);
}

static struct field *field_at(struct pairing *pairing, size_t index)
{
    return &pairing->fields[(pairing->first + index) % MOST_FIELDS];
}

static size_t line_of(const struct field *field)
{
    return field->notes.origin.place.line;
}

static bool is_whole(const struct field *header)
{
    return header->size == header->bytes[0] + (size_t)1;
}

/* The oldest field goes; a ringtone is read, since no header has come for it. */
static void release_oldest(struct pairing *pairing)
{
    const struct field *field = field_at(pairing, 0);

    pairing->first++;
    pairing->count--;
    pairing->before -= pairing->before > 0;
    if (field->opens && check_run(&pairing->receiver->reporter, field->size, &field->notes))
        receive(pairing->receiver, (struct bytes){field->bytes, field->size}, &field->notes.origin);
    if (field->to_search)
        search_rest(&(struct search){pairing->receiver, .origin = field->notes.origin,
                                     .by_chance = field->by_chance},
                    (struct bytes){field->bytes, field->size});
}

void search_if_unpaired(struct pairing *pairing, bool by_chance)
{
    struct field *field = field_at(pairing, pairing->count - 1);

    field->to_search = true;
    field->by_chance = by_chance;
    pairing->kept++;
}

static bool is_labelled(const char *label, const char *const *words, size_t count)
{
    const size_t size = strlen(label);

    for (size_t i = 0; i < count; i++)
        if (size >= strlen(words[i]) && strcmp(label + size - strlen(words[i]), words[i]) == 0)
            return true;
    return false;
}

/* Names only tip the balance: the bytes count for more. */
static int score_label(const struct pairing *pairing, const char *label)
{
    static const char *const data[] = {"data", "text", "msg",     "message",
                                       "body", "ud",   "payload", "content"};
    static const char *const others[] = {"to",    "from",   "number", "id",     "dcs",
                                         "class", "coding", "len",    "length", "addr"};

    if (label[0] && strcmp(label, pairing->data_label) == 0)
        return 90;
    return is_labelled(label, data, COUNT_OF(data))       ? 60
           : is_labelled(label, others, COUNT_OF(others)) ? -250
                                                          : 0;
}

static int score_bytes(const struct field *field, const struct nok_part *part, size_t header_size)
{
    const int size = (int)(field->size < 64 ? field->size : 64);

    if (field->opens && part->number == 1)
        return 1000;
    if (field->opens && (field->bytes[0] == '/' ||
                         try_payload((struct bytes){field->bytes, field->size}).notes > 0))
        return -1000;
    if (part->number == 1) /* damaged, or for another application */
        return size < 8 ? -110 : size;
    if (part->number < part->total)
        return size < 8 ? -200 : 2 * size + 50 * (header_size + field->size == NOK_MAX_USER_DATA);
    return (field->size > 0 && field->bytes[field->size - 1] == 0 ? 100 : -40) +
           4 * (size < 8 ? size : 8);
}

/* Returns the index of the likeliest data among the first `count` fields, or `count`. */
static size_t choose_data(struct pairing *pairing, const struct nok_part *part, size_t count)
{
    const struct field *header = &pairing->header;
    size_t best = count;
    int best_score = CONVINCING;

    for (size_t i = 0; i < count; i++) {
        const struct field *field = field_at(pairing, i);
        const bool before = i < pairing->before;
        const int score = score_bytes(field, part, header->size) +
                          score_label(pairing, field->notes.label) +
                          150 * (line_of(field) == line_of(header)) +
                          30 * (field->notes.spelling == header->notes.spelling) +
                          20 * (before == pairing->data_first) - 60 * (field->notes.fault != NULL) -
                          2 * (int)(before ? pairing->before - 1 - i : i - pairing->before);

        if (score > best_score && (is_whole(header) || line_of(field) == line_of(header))) {
            best = i;
            best_score = score;
        }
    }
    return best;
}

static void receive_pair(struct pairing *pairing, const struct nok_part *part,
                         const struct field *data, struct origin origin)
{
    struct reporter *reporter = &pairing->receiver->reporter;
    struct field *header = &pairing->header;
    uint8_t joined[2 * LONGEST_FIELD];
    const size_t size = header->size + data->size;

    if (!is_whole(header))
        header->notes.fault = "the header's first byte must be the number of bytes after it";
    if (header->notes.fault || data->notes.fault) {
        const struct field *faulty = header->notes.fault ? header : data;

        if ((part->port == 0 && !data->opens && !header->notes.fault) ||
            !check_run(reporter, faulty->size, &faulty->notes))
            return;
        if (faulty == header || part->number < part->total) {
            settle(reporter, &origin.place);
            return;
        }
    }
    if (part->number < part->total && part->port != 0 && size > NOK_MAX_USER_DATA)
        diagnose(reporter->diagnostics, WARNING, &data->notes.origin.place,
                 "part %u has %zu bytes with its header, more than an SMS holds", part->number,
                 size);
    memcpy(joined, header->bytes, header->size);
    memcpy(joined + header->size, data->bytes, data->size);
    receive_in(pairing->receiver, &header_envelope, (struct bytes){joined, size}, &origin);
}

/* Ends the header's record. The fields on `next_line` belong to the header that comes there. */
static void resolve(struct pairing *pairing, size_t next_line)
{
    const struct field *header = &pairing->header;
    struct origin origin = header->notes.origin;
    struct nok_part part;
    size_t count = pairing->count;

    pairing->has_header = false;
    nok_sms_read(header->bytes, header->size, &part, NULL);
    while (next_line != line_of(header) && count > pairing->before &&
           line_of(field_at(pairing, count - 1)) == next_line)
        count--;

    const size_t index = choose_data(pairing, &part, count);
    const bool before = index < pairing->before;
    const size_t spent = index < count && !before ? index + 1 : pairing->before;
    const struct field *data = index < count ? field_at(pairing, index) : NULL;

    if (data && data->opens) {
        pairing->data_first = before;
        memcpy(pairing->data_label, data->notes.label, LABEL_SIZE);
    }
    if (data && before)
        origin.place = data->notes.origin.place;
    for (size_t i = 0; i < spent; i++) {
        if (data && i == index) {
            receive_pair(pairing, &part, data, origin);
            field_at(pairing, 0)->opens = field_at(pairing, 0)->to_search = false;
        }
        release_oldest(pairing);
    }
    if (!data && origin.trust == ON_ITS_OWN)
        receive_in(pairing->receiver, &header_envelope, (struct bytes){header->bytes, header->size},
                   &origin);
    while (next_line != line_of(header) && pairing->count > 0 &&
           line_of(field_at(pairing, 0)) == line_of(header))
        release_oldest(pairing);
}

void pairing_settle(struct pairing *pairing, size_t line)
{
    if (pairing->has_header && line - line_of(&pairing->header) > RECORD_LINES)
        resolve(pairing, 0);
    while (!pairing->has_header && pairing->count > 0 &&
           line - line_of(field_at(pairing, 0)) > RECORD_LINES)
        release_oldest(pairing);
}

void pairing_end_line(struct pairing *pairing)
{
    for (size_t i = 0; pairing->has_header && i < pairing->count; i++) {
        const struct field *field = field_at(pairing, i);

        if (line_of(field) == line_of(&pairing->header) &&
            (field->opens ||
             (field->size > 0 && strcmp(field->notes.label, pairing->data_label) == 0 &&
              field->notes.label[0])))
            resolve(pairing, 0);
    }
}

bool pairing_cancel(struct pairing *pairing, size_t line)
{
    const bool waits =
        pairing->has_header && line_of(&pairing->header) == line &&
        has_ringtone_header((struct bytes){pairing->header.bytes, pairing->header.size});

    pairing->has_header &= !waits;
    return waits;
}

static void fill(struct field *field, struct bytes run, const struct run_notes *notes, bool opens)
{
    field->notes = *notes;
    field->opens = opens;
    field->to_search = false;
    field->size = run.size;
    memcpy(field->bytes, run.data, run.size);
}

static void take_header(struct pairing *pairing, struct bytes run, const struct run_notes *notes)
{
    struct nok_part part;

    if (pairing->has_header)
        resolve(pairing, notes->origin.place.line);
    /* A whole ringtone on another line needs no header, and is not the first of several parts. */
    nok_sms_read(run.data, run.size, &part, NULL);
    for (size_t i = pairing->count; i-- > 0;) {
        const struct field *field = field_at(pairing, i);

        if (field->opens && line_of(field) != notes->origin.place.line &&
            (part.port != NOK_PORT || part.total > 1 || notes->origin.trust == ON_ITS_OWN) &&
            is_whole_payload((struct bytes){field->bytes, field->size})) {
            for (i++; i > 0; i--)
                release_oldest(pairing);
        }
    }
    fill(&pairing->header, run, notes, false);
    pairing->has_header = true;
    pairing->before = pairing->count;
}

enum pairing_verdict pair_run(struct pairing *pairing, struct bytes run,
                              const struct run_notes *notes)
{
    uint8_t lengthened[NOK_MAX_USER_DATA];

    /* Some gateways leave the header's length out. */
    if (run.size >= 6 && run.size <= 12 && memcmp(run.data, "\x05\x04\x15\x81", 4) == 0) {
        lengthened[0] = (uint8_t)run.size;
        memcpy(lengthened + 1, run.data, run.size);
        run = (struct bytes){lengthened, run.size + 1};
    }

    const struct envelope *envelope = envelope_of(run, notes->origin.trust);
    if (envelope == &header_envelope && run.size <= run.data[0] + (size_t)1) {
        take_header(pairing, run, notes);
        pairing->kept++;
        return KEPT;
    }

    const bool opens = !envelope && is_payload_at(run, notes->origin.trust);
    const bool in_parts = envelope == &sckl_envelope && pairing->has_header;
    if (run.size > LONGEST_FIELD && !envelope && !opens)
        return NO_PARTNER;
    if ((envelope && !in_parts) || run.size > LONGEST_FIELD ||
        (opens && payload_extent(run) < run.size)) {
        pairing_settle(pairing, SIZE_MAX);
        return MESSAGE;
    }
    if (pairing->has_header && pairing->count == MOST_FIELDS && pairing->before <= MOST_FIELDS / 4)
        resolve(pairing, 0);
    while (pairing->count == MOST_FIELDS || (opens && !pairing->has_header && pairing->count > 0))
        release_oldest(pairing);
    fill(field_at(pairing, pairing->count++), run, notes, opens || in_parts);
    pairing->kept += opens || in_parts;
    return opens || in_parts ? KEPT : NO_PARTNER;
}
