#include "pairing.h"

#include "payloads.h"

enum {
    RECORD_LINES = 24, /* the farthest that a header and its data stand apart */
};

/*
 * Points for a run as a header's data; it needs more than CONVINCING. Standing on the header's line
 * is enough, and so is the size of a whole part. A label such as data= is not enough by itself.
 */
enum evidence {
    CONVINCING = 100,
    DECISIVE = 1000, /* it opens a ringtone: for a first part, and against any other */
    SAME_LINE = 150,
    END_BYTE = 100, /* of a last part */
    NO_END_BYTE = -40,
    FULL_PART = 50,      /* it fills an SMS with its header */
    SHORT_FIRST = -110,  /* a port or a count rather than a first part, */
    SHORT_MIDDLE = -200, /* or than a middle one, even on the same line */
    USUAL_LABEL = 90,    /* that of the last sure pair */
    DATA_LABEL = 60,
    OTHER_LABEL = -250, /* outweighs the line and the end byte: a number may end in 00 */
    SAME_SPELLING = 30,
    USUAL_SIDE = 20,
    FAULTY = -60,
    EACH_BETWEEN = -2,
};

void pairing_start(struct pairing *pairing, struct receiver *receiver)
{
    memset(pairing, 0, offsetof(struct pairing, header));
    pairing->receiver = receiver;
}

bool check_run(struct reporter *reporter, size_t size, const struct run_facts *facts)
{
    if (!facts->fault)
        return true;
    if (facts->origin.trust == BY_CHANCE)
        return false;
    diagnose(reporter->diagnostics, fault_severity(reporter), &facts->origin.place, "byte %zu: %s",
             size, facts->fault);
    if (!reads_up_to_fault(reporter))
        settle(reporter, &facts->origin.place);
    return reads_up_to_fault(reporter);
}

static struct candidate *candidate_at(struct pairing *pairing, size_t index)
{
    return &pairing->candidates[(pairing->first + index) % MOST_CANDIDATES];
}

static size_t line_of(const struct candidate *candidate)
{
    return candidate->facts.origin.place.line;
}

static bool is_whole(const struct candidate *header)
{
    return header->size == header->bytes[0] + (size_t)1;
}

/* The oldest candidate goes; a ringtone is read, since no header has come for it. */
static void release_oldest(struct pairing *pairing)
{
    const struct candidate *candidate = candidate_at(pairing, 0);

    pairing->first++;
    pairing->count--;
    pairing->before -= pairing->before > 0;
    if (candidate->opens &&
        check_run(&pairing->receiver->reporter, candidate->size, &candidate->facts))
        receive(pairing->receiver, (struct bytes){candidate->bytes, candidate->size},
                &candidate->facts.origin);
    if (candidate->to_search)
        search_rest(&(struct search){pairing->receiver, .origin = candidate->facts.origin,
                                     .by_chance = candidate->by_chance},
                    (struct bytes){candidate->bytes, candidate->size});
}

void search_if_unpaired(struct pairing *pairing, bool by_chance)
{
    struct candidate *candidate = candidate_at(pairing, pairing->count - 1);

    candidate->to_search = true;
    candidate->by_chance = by_chance;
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

static int score_label(const struct pairing *pairing, const char *label)
{
    static const char *const data[] = {"data", "text",    "msg",     "message", "body",
                                       "ud",   "payload", "content", "hex"};
    static const char *const others[] = {"to",    "from",   "number", "id",     "dcs",
                                         "class", "coding", "len",    "length", "addr"};

    if (label[0] && strcmp(label, pairing->data_label) == 0)
        return USUAL_LABEL;
    return is_labelled(label, data, COUNT_OF(data))       ? DATA_LABEL
           : is_labelled(label, others, COUNT_OF(others)) ? OTHER_LABEL
                                                          : 0;
}

static int score_bytes(const struct candidate *candidate, const struct nok_part *part,
                       size_t header_size)
{
    const int size = (int)(candidate->size < 64 ? candidate->size : 64);

    if (candidate->opens && part->number == 1)
        return DECISIVE;
    if (candidate->opens &&
        (candidate->bytes[0] == '/' ||
         try_payload((struct bytes){candidate->bytes, candidate->size}).notes > 0))
        return -DECISIVE;
    if (part->number == 1) /* damaged, or for another application */
        return size < 8 ? SHORT_FIRST : size;
    if (part->number < part->total)
        return size < 8
                   ? SHORT_MIDDLE
                   : 2 * size + FULL_PART * (header_size + candidate->size == NOK_MAX_USER_DATA);
    return (candidate->size > 0 && candidate->bytes[candidate->size - 1] == 0 ? END_BYTE
                                                                              : NO_END_BYTE) +
           4 * (size < 8 ? size : 8);
}

/* Returns the index of the likeliest data among the first `count` candidates, or `count`. */
static size_t choose_data(struct pairing *pairing, const struct nok_part *part, size_t count)
{
    const struct candidate *header = &pairing->header;
    size_t best = count;
    int best_score = CONVINCING;

    for (size_t i = 0; i < count; i++) {
        const struct candidate *candidate = candidate_at(pairing, i);
        const bool before = i < pairing->before;
        const int score =
            score_bytes(candidate, part, header->size) +
            score_label(pairing, candidate->facts.label) +
            SAME_LINE * (line_of(candidate) == line_of(header)) +
            SAME_SPELLING * (candidate->facts.spelling == header->facts.spelling) +
            USUAL_SIDE * (before == pairing->data_first) +
            FAULTY * (candidate->facts.fault != NULL) +
            EACH_BETWEEN * (int)(before ? pairing->before - 1 - i : i - pairing->before);

        if (score > best_score && (is_whole(header) || line_of(candidate) == line_of(header))) {
            best = i;
            best_score = score;
        }
    }
    return best;
}

static void receive_pair(struct pairing *pairing, const struct nok_part *part,
                         const struct candidate *data, struct origin origin)
{
    struct reporter *reporter = &pairing->receiver->reporter;
    struct candidate *header = &pairing->header;
    uint8_t joined[2 * LONGEST_CANDIDATE];
    const size_t size = header->size + data->size;

    if (!is_whole(header))
        header->facts.fault = "the header's first byte must be the number of bytes after it";
    if (header->facts.fault || data->facts.fault) {
        const struct candidate *faulty = header->facts.fault ? header : data;

        if ((part->port == 0 && !data->opens && !header->facts.fault) ||
            !check_run(reporter, faulty->size, &faulty->facts))
            return;
        if (faulty == header || part->number < part->total) {
            settle(reporter, &origin.place);
            return;
        }
    }
    if (part->number < part->total && part->port != 0 && size > NOK_MAX_USER_DATA)
        diagnose(reporter->diagnostics, WARNING, &data->facts.origin.place,
                 "part %u has %zu bytes with its header, more than an SMS holds", part->number,
                 size);
    memcpy(joined, header->bytes, header->size);
    memcpy(joined + header->size, data->bytes, data->size);
    receive_in(pairing->receiver, &header_envelope, (struct bytes){joined, size}, &origin);
}

/* Ends the header's record. The candidates on `next_line` belong to the header that comes there. */
static void resolve(struct pairing *pairing, size_t next_line)
{
    const struct candidate *header = &pairing->header;
    struct origin origin = header->facts.origin;
    struct nok_part part;
    size_t count = pairing->count;

    pairing->has_header = false;
    nok_sms_read(header->bytes, header->size, &part, NULL);
    while (next_line != line_of(header) && count > pairing->before &&
           line_of(candidate_at(pairing, count - 1)) == next_line)
        count--;

    const size_t index = choose_data(pairing, &part, count);
    const bool before = index < pairing->before;
    const size_t spent = index < count && !before ? index + 1 : pairing->before;
    const struct candidate *data = index < count ? candidate_at(pairing, index) : NULL;

    if (data && data->opens) {
        pairing->data_first = before;
        memcpy(pairing->data_label, data->facts.label, LABEL_SIZE);
    }
    if (data && before)
        origin.place = data->facts.origin.place;
    for (size_t i = 0; i < spent; i++) {
        if (data && i == index) {
            receive_pair(pairing, &part, data, origin);
            candidate_at(pairing, 0)->opens = candidate_at(pairing, 0)->to_search = false;
        }
        release_oldest(pairing);
    }
    if (!data && origin.trust == ON_ITS_OWN)
        receive_in(pairing->receiver, &header_envelope, (struct bytes){header->bytes, header->size},
                   &origin);
    while (next_line != line_of(header) && pairing->count > 0 &&
           line_of(candidate_at(pairing, 0)) == line_of(header))
        release_oldest(pairing);
}

void pairing_settle(struct pairing *pairing, size_t line)
{
    if (pairing->has_header && line - line_of(&pairing->header) > RECORD_LINES)
        resolve(pairing, 0);
    while (!pairing->has_header && pairing->count > 0 &&
           line - line_of(candidate_at(pairing, 0)) > RECORD_LINES)
        release_oldest(pairing);
}

void pairing_end_line(struct pairing *pairing)
{
    for (size_t i = 0; pairing->has_header && i < pairing->count; i++) {
        const struct candidate *candidate = candidate_at(pairing, i);

        if (line_of(candidate) == line_of(&pairing->header) &&
            (candidate->opens ||
             (candidate->size > 0 && strcmp(candidate->facts.label, pairing->data_label) == 0 &&
              candidate->facts.label[0])))
            resolve(pairing, 0);
    }
}

bool pairing_cancel(struct pairing *pairing, size_t line)
{
    const bool waits =
        pairing->has_header && (line == 0 || line_of(&pairing->header) == line) &&
        has_ringtone_header((struct bytes){pairing->header.bytes, pairing->header.size});

    pairing->has_header &= !waits;
    return waits;
}

static void fill(struct candidate *candidate, struct bytes run, const struct run_facts *facts,
                 bool opens)
{
    candidate->facts = *facts;
    candidate->opens = opens;
    candidate->to_search = false;
    candidate->size = run.size;
    memcpy(candidate->bytes, run.data, run.size);
}

static void take_header(struct pairing *pairing, struct bytes run, const struct run_facts *facts)
{
    struct nok_part part;

    if (pairing->has_header)
        resolve(pairing, facts->origin.place.line);
    /* A whole ringtone on another line needs no header, and is not the first of several parts. */
    nok_sms_read(run.data, run.size, &part, NULL);
    for (size_t i = pairing->count; i-- > 0;) {
        const struct candidate *candidate = candidate_at(pairing, i);

        if (candidate->opens && line_of(candidate) != facts->origin.place.line &&
            (part.port != NOK_PORT || part.total > 1 || facts->origin.trust == ON_ITS_OWN) &&
            is_whole_payload((struct bytes){candidate->bytes, candidate->size})) {
            for (i++; i > 0; i--)
                release_oldest(pairing);
        }
    }
    fill(&pairing->header, run, facts, false);
    pairing->has_header = true;
    pairing->before = pairing->count;
}

enum pairing_verdict pair_run(struct pairing *pairing, struct bytes run,
                              const struct run_facts *facts)
{
    uint8_t lengthened[NOK_MAX_USER_DATA];

    /* Some gateways leave the header's length out. */
    if (run.size >= 6 && run.size <= 12 && memcmp(run.data, "\x05\x04\x15\x81", 4) == 0) {
        lengthened[0] = (uint8_t)run.size;
        memcpy(lengthened + 1, run.data, run.size);
        run = (struct bytes){lengthened, run.size + 1};
    }

    const struct envelope *envelope = envelope_of(run, facts->origin.trust);
    if (envelope == &header_envelope && run.size <= run.data[0] + (size_t)1) {
        take_header(pairing, run, facts);
        pairing->kept++;
        return KEPT;
    }

    const bool opens = !envelope && is_payload_at(run, facts->origin.trust);
    const bool in_parts = envelope == &sckl_envelope && pairing->has_header;
    if (run.size > LONGEST_CANDIDATE && !envelope && !opens)
        return NO_PARTNER;
    if ((envelope && !in_parts) || run.size > LONGEST_CANDIDATE ||
        (opens && payload_extent(run) < run.size)) {
        pairing_settle(pairing, SIZE_MAX);
        return MESSAGE;
    }
    if (pairing->has_header && pairing->count == MOST_CANDIDATES &&
        pairing->before <= MOST_CANDIDATES / 4)
        resolve(pairing, 0);
    while (pairing->count == MOST_CANDIDATES ||
           (opens && !pairing->has_header && pairing->count > 0))
        release_oldest(pairing);
    fill(candidate_at(pairing, pairing->count++), run, facts, opens || in_parts);
    pairing->kept += opens || in_parts;
    return opens || in_parts ? KEPT : NO_PARTNER;
}
