#include "joiner.h"

#include "audit.h"
#include "payloads.h"

static struct bytes bytes_of(struct digits digits)
{
    return (struct bytes){digits.bytes, digits.count / 2};
}

enum fullness run_fullness(const struct joiner *joiner)
{
    if (joiner->search.passed > 0)
        return NO_MESSAGE;

    const enum fullness fullness =
        measure_run(bytes_of(joiner->digits), joiner->facts.origin.trust);
    return fullness != NO_MESSAGE && joiner->digits.count % 2 != 0 ? INCOMPLETE : fullness;
}

/* The test is strict, since a wrapped line may start anywhere in a payload. */
bool opens_message(const struct piece *piece, enum trust trust)
{
    const struct bytes bytes = bytes_of(piece->digits);

    return opens_plainly(bytes) || envelope_of(bytes, trust) || is_payload_at(bytes, IN_FIELD);
}

static bool is_padding(struct digits digits)
{
    for (size_t i = 0; i < (digits.count + 1) / 2; i++)
        if (digits.bytes[i] != 0)
            return false;
    return true;
}

static bool ends_in_zero(struct digits digits)
{
    return digits.count >= 2 && digits.count % 2 == 0 && digits.bytes[digits.count / 2 - 1] == 0;
}

/* Returns how many of the piece's digits there was room for. */
static size_t append(struct joiner *joiner, const struct piece *piece, size_t from)
{
    struct digits *digits = &joiner->digits;
    const bool as_text = joiner->is_text && !piece->is_text;
    const size_t room = ((size_t)2 * SEARCHED_SIZE - digits->count) / (as_text ? 2 : 1);
    const size_t count = piece->digits.count - from < room ? piece->digits.count - from : room;

    if (!as_text && digits->count % 2 == 0 && from % 2 == 0) {
        memcpy(digits->bytes + digits->count / 2, piece->digits.bytes + from / 2, (count + 1) / 2);
        digits->count += count;
        return count;
    }
    for (size_t i = from; i < from + count; i++) {
        const unsigned digit = piece->digits.bytes[i / 2] >> (i % 2 == 0 ? 4 : 0) & 0xFU;

        if (as_text)
            digits_add_byte(digits, (uint8_t) "0123456789ABCDEF"[digit]);
        else
            digits_add(digits, digit);
    }
    return count;
}

static bool would_end(struct joiner *joiner, const struct piece *piece)
{
    const size_t count = joiner->digits.count;
    const bool ended = ends_in_zero(joiner->digits);

    append(joiner, piece, 0);

    /* A number of a few digits could fill a part up by chance. */
    const bool whole = run_fullness(joiner) == COMPLETE;
    const bool zero = ends_in_zero(joiner->digits);
    const bool ends = piece->digits.count >= 16 ? whole || (zero && !ended) : whole && zero;
    joiner->digits.count = count;
    if (count % 2 != 0)
        joiner->bytes[count / 2] &= 0xF0;
    return ends;
}

/* Among evenly wrapped lines it takes more to open a message, since any bytes may come. */
static bool opens_another(const struct joiner *joiner, const struct piece *piece, enum trust trust)
{
    const struct bytes bytes = bytes_of(piece->digits);
    const size_t width = joiner->last_digits;

    if (piece->digits.count > width ||
        (piece->digits.count < width && joiner->digits.count == width))
        return opens_message(piece, trust);
    if (!opens_plainly(bytes))
        return opens_message(piece, trust < IN_FIELD ? trust : IN_FIELD);

    const struct trial trial = try_payload(bytes);
    return trial.sound || trial.cut_short || trial.notes >= 3 || joiner->digits.count == width;
}

bool goes_on(struct joiner *joiner, const struct piece *piece, enum link link, enum trust trust)
{
    if (joiner->spelling != piece->spelling || piece->is_text || (link == APART && !piece->bound))
        return false;
    if (piece->bound || piece->spelling == IN_DUMP)
        return piece->bound;
    /* A modem's 0 for OK is no half of a byte. */
    if (piece->digits.count == 1 && joiner->digits.count % 2 == 0 && joiner->last_digits > 1 &&
        !joiner->is_text)
        return false;

    const enum fullness fullness = joiner->broken ? INCOMPLETE : run_fullness(joiner);
    if (fullness == AWAITS_DATA) /* a header with other text on its line is left to pairing */
        return link == IF_IT_FITS &&
               (joiner->is_text || joiner->facts.origin.trust == ON_ITS_OWN ||
                envelope_of(bytes_of(joiner->digits), IN_FIELD) != &header_envelope);
    if (link == IF_IT_ENDS)
        return fullness == INCOMPLETE && !joiner->broken && !opens_message(piece, trust) &&
               would_end(joiner, piece);
    if (fullness == COMPLETE)
        return is_padding(piece->digits) && piece->digits.count > 1;
    return !opens_another(joiner, piece, trust);
}

void open_run(struct joiner *joiner, const struct piece *piece, const struct run_facts *facts)
{
    close_run(joiner);
    joiner->spelling = piece->spelling;
    joiner->facts = *facts;
    joiner->is_text = piece->is_text;
    joiner->broken = false;
    joiner->most_digits = 0;
    joiner->trace.source = NULL;
    joiner->digits = (struct digits){joiner->bytes, 0};
    joiner->search.passed = joiner->search.searched = 0;
    joiner->search.by_chance = piece->spelling == IN_BASE_64 || piece->spelling == IN_DUMP;
}

static void make_room(struct joiner *joiner)
{
    struct reporter *reporter = &joiner->search.receiver->reporter;

    pairing_settle(joiner->pairing, SIZE_MAX);
    if (joiner->spelling == IN_HEX && run_fullness(joiner) != NO_MESSAGE) {
        diagnose(reporter->diagnostics, ERROR, &joiner->facts.origin.place, OVER_LIMIT);
        settle(reporter, &joiner->facts.origin.place);
        joiner->broken = true;
    } else {
        joiner->search.origin = joiner->facts.origin;
        joiner->digits.count = 2 * search_slide(&joiner->search, joiner->bytes, SEARCHED_SIZE);
    }
}

void add_piece(struct joiner *joiner, const struct piece *piece)
{
    joiner->last_digits = piece->digits.count;
    if (joiner->last_digits > joiner->most_digits)
        joiner->most_digits = joiner->last_digits;
    if (piece->surplus && joiner->digits.count >= 2)
        joiner->digits.count -= 2;
    if (piece->fault)
        joiner->facts.fault = piece->fault;
    for (size_t done = 0;
         !joiner->broken && (done += append(joiner, piece, done)) < piece->digits.count;)
        make_room(joiner);
}

static bool is_text(struct bytes bytes)
{
    for (size_t i = 0; i < bytes.size; i++)
        if (bytes.data[i] >= 0x7F || (bytes.data[i] < ' ' && !is_blank(bytes.data[i])))
            return false;
    return true;
}

/* It rises whenever text has become a message, an error or a warning of the audit. */
static size_t count_claims(const struct joiner *joiner)
{
    const struct reporter *reporter = &joiner->search.receiver->reporter;

    return reporter->messages + reporter->findings + reporter->remarks->traces +
           joiner->pairing->kept;
}

/* A run that is no message may hold one, as bytes or as text. */
static void look_inside(struct joiner *joiner, struct bytes run, enum spelling spelling)
{
    struct search *search = &joiner->search;
    size_t before = count_claims(joiner);
    const bool in_words = spelling == IN_PERCENTS || spelling == IN_BACKSLASHES;

    if (search->read_text && run.size >= (in_words ? 2 : 12) && is_text(run)) {
        /* Hex as a text in hex is the rest of a //SCKL. */
        if (in_words || text_span(as_text(run), HEX) < as_text(run).end ||
            !joiner->pairing->has_header)
            search->read_text(search->context, as_text(run), &joiner->facts.origin);
    } else if (run.size < NOK_MAX_USER_DATA &&
               has_marks(&(struct search){.read_text = NULL}, run)) {
        search_if_unpaired(joiner->pairing,
                           search->by_chance); /* a part's data may have them too */
    } else if (has_marks(search, run)) {
        pairing_settle(joiner->pairing, SIZE_MAX);
        before = count_claims(joiner);
        search_rest(search, run);
    }
    if (before != count_claims(joiner))
        joiner->traced_line = joiner->facts.origin.place.line;
    else if (joiner->trace.source && joiner->facts.origin.trust < ON_ITS_OWN)
        warn_of_trace(&search->receiver->reporter, &joiner->trace, false);
    else if (joiner->facts.origin.trust == ON_ITS_OWN &&
             joiner->digits.count >= joiner->least_unknown &&
             joiner->most_digits >= joiner->least_width && !is_padding(joiner->digits) &&
             !joiner->pairing->has_header && joiner->unknown++ == 0)
        joiner->first_unknown = joiner->facts.origin.place;
}

void close_run(struct joiner *joiner)
{
    const enum spelling spelling = joiner->spelling;
    const struct bytes run = bytes_of(joiner->digits);
    struct search *search = &joiner->search;

    joiner->spelling = NO_BYTES;
    if (spelling == NO_BYTES || joiner->broken)
        return;
    search->origin = joiner->facts.origin;
    if (search->passed > 0) {
        search_rest(search, run);
        return;
    }
    if (joiner->digits.count % 2 != 0)
        joiner->facts.fault = "the hex ends in half a byte; a digit is missing or extra";

    const enum pairing_verdict verdict = pair_run(joiner->pairing, run, &joiner->facts);
    if (verdict != NO_PARTNER)
        joiner->traced_line = joiner->facts.origin.place.line;
    if (verdict == MESSAGE && check_run(&search->receiver->reporter, run.size, &joiner->facts))
        search_whole(search, run);
    else if (verdict == NO_PARTNER)
        look_inside(joiner, run, spelling);
}
