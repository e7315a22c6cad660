#include "scanner.h"

#include "context.h"
#include "sieve.h"

/* Each is tried, in this order, at a word or a sign that opens with one of its characters. */
static const struct {
    spell *read;
    enum spelling spelling;
    unsigned classes;
    const char *signs;
} spellings[] = {
    {spell_record, NO_BYTES, 0, "\""},
    {spell_ozeki, NO_BYTES, 0, "Mm"},
    {spell_sckl, IN_HEX, 0, "Ss"},
    {spell_percents, IN_PERCENTS, 0, "=%"},
    {spell_backslashes, IN_BACKSLASHES, 0, "\"'\\"},
    {spell_list, IN_LIST, DECIMAL, "-$&("},
    {spell_base64, IN_BASE_64, ALPHANUMERIC, "+/"},
    {spell_hex, IN_HEX, HEX, "\\x"},
};

/* By a character: a bit for each row above. */
static uint8_t openers[UINT8_MAX + 1];

void scanner_start(struct scanner *scanner, const struct origin *origin, bool is_inner)
{
    for (unsigned code = 0; !openers['z'] && code <= 'z'; code++)
        for (size_t i = 0; i < COUNT_OF(spellings); i++)
            if (is_of((char)code, spellings[i].classes) || is_one_of(code, spellings[i].signs))
                openers[code] |= (uint8_t)(1U << i);
    memset(scanner, 0, offsetof(struct scanner, lead));
    scanner->origin = *origin;
    scanner->is_inner = is_inner;
    scanner->joiner.spelling = NO_BYTES;
    scanner->joiner.unknown = scanner->joiner.traced_line = 0;
    scanner->joiner.search.warned = false;
}

/* A line may hold thousands of messages, so the count of columns goes on from the last. */
static struct place place_at(struct scanner *scanner, const char *at)
{
    struct place *place = &scanner->origin.place;

    if (scanner->is_inner)
        return *place;
    if (scanner->line->is_ascii) {
        place->column = scanner->line->indent + 1 + (size_t)(at - scanner->line->text.start);
        return *place;
    }
    for (; scanner->counted < at; scanner->counted++)
        place->column += !utf8_is_continuation(*scanner->counted);
    while (scanner->counted > at)
        place->column -= !utf8_is_continuation(*--scanner->counted);
    return *place;
}

static void complain(struct scanner *scanner, const struct piece *piece, const struct place *start)
{
    enum {
        CONTEXT = 200 /* bytes: more than an excerpt shows */
    };
    struct reporter *reporter = &scanner->joiner.search.receiver->reporter;
    const struct text line = scanner->line->text;
    struct place place = place_at(scanner, piece->stray.start);

    place.piece = piece->stray;
    place.text =
        (struct text){text_last((struct text){line.start, place.piece.start}, CONTEXT).start,
                      text_first((struct text){place.piece.start, line.end}, CONTEXT).end};
    pairing_settle(scanner->joiner.pairing, SIZE_MAX);
    diagnose(reporter->diagnostics, ERROR, &place, "%s", piece->complaint);
    settle(reporter, start);
    scanner->joiner.traced_line = place.line;
}

/* What stands between the open run and a place in the line. */
static unsigned gap_before(const struct scanner *scanner, const char *at)
{
    const struct text line = scanner->speller.line;

    if (scanner->joiner.spelling == NO_BYTES)
        return GAP_WORDS;
    if (scanner->last_end)
        return at < scanner->last_end ? GAP_WORDS : judge_gap((struct text){scanner->last_end, at});
    if (is_appending((struct text){line.start, at}) && scanner->gap & GAP_QUOTE &&
        !(scanner->gap & GAP_WORDS))
        return GAP_QUOTE | GAP_OPERATOR;

    /* A string that has closed goes on only in another. */
    const unsigned gap = judge_gap(
        (struct text){line.start, at + (at < line.end && is_one_of((uint8_t)*at, "\"'"))});
    return scanner->gap | gap | (scanner->gap & GAP_QUOTE && !(gap & GAP_QUOTE) ? GAP_WORDS : 0);
}

static enum link link_of(const struct scanner *scanner, const struct piece *piece, unsigned gap)
{
    const struct joiner *joiner = &scanner->joiner;
    const bool joined =
        gap & GAP_OPERATOR || (scanner->last_end && gap & GAP_QUOTE && !(gap & GAP_COMMA));

    if (gap & (GAP_WORDS | GAP_BRACKET) || piece->spelling != joiner->spelling)
        return APART;
    if (joined || piece->spelling == IN_LIST || (!scanner->last_end && scanner->line->indent > 0))
        return IF_IT_FITS;

    const struct text rest = {piece->span.end, scanner->speller.line.end};
    const bool ends_field = text_is_empty(rest) || is_one_of((uint8_t)*rest.start, "&<[])");
    if (scanner->last_end || (!ends_field && judge_gap(rest) & GAP_WORDS))
        return IF_IT_ENDS;
    /* A number at the end of a line of text, or a string in a list, is the start of nothing. */
    if (joiner->last_digits < 16 && joiner->notes.origin.trust < ON_ITS_OWN &&
        (!(gap & GAP_QUOTE) || gap & GAP_COMMA))
        return run_fullness(joiner) == NO_MESSAGE ? APART : IF_IT_FITS;
    return IF_IT_FITS;
}

static enum trust trust_of(const struct scanner *scanner, const struct piece *piece)
{
    const struct text line = scanner->speller.line;

    if (scanner->is_inner)
        return scanner->origin.trust < IN_FIELD ? BY_CHANCE : IN_FIELD;
    if (piece->spelling != IN_HEX && (piece->spelling != IN_LIST || scanner->has_words))
        return IN_FIELD;

    const unsigned around = judge_gap((struct text){line.start, piece->span.start});
    if (around & GAP_WORDS || (scanner->has_words && (around || text_has_any(line, ",xX"))))
        return IN_FIELD;
    return !piece->complaint && judge_gap((struct text){piece->span.end, line.end}) & GAP_WORDS
               ? IN_FIELD
               : ON_ITS_OWN;
}

/* Only a header with parts, or //SCKL, needs to know whose it is. */
static bool needs_party(struct digits digits)
{
    return digits.count >= 12 &&
           (digits.bytes[0] == '/' ||
            (digits.bytes[0] != 6 && digits.bytes[0] < 32 && digits.bytes[1] <= 8));
}

static void start_run(struct scanner *scanner, const struct piece *piece, enum trust trust)
{
    const struct text line = scanner->speller.line;
    struct run_notes notes = {.spelling = piece->spelling};

    if (!scanner->has_parties && !scanner->is_inner && needs_party(piece->digits)) {
        scanner->has_parties = true;
        if (text_size(line) <= 2048) /* a longer one may have many records */
            find_parties(line, scanner->origin.party);
    }
    place_at(scanner, piece->span.start);
    notes.origin = scanner->origin;
    notes.origin.trust = trust;
    if (trust == ON_ITS_OWN) {
        memcpy(notes.origin.party, scanner->modem_party, PARTY_SIZE);
        scanner->modem_party[0] = '\0';
    }
    find_label((struct text){line.start, piece->span.start}, notes.label);
    open_run(&scanner->joiner, piece, &notes);
    scanner->speller.has_base64_header |=
        piece->spelling == IN_BASE_64 &&
        has_ringtone_header((struct bytes){piece->digits.bytes, piece->digits.count / 2});
}

/* What ends a run too early is an error if the run is a message, and else makes it nothing. */
static void take_stray(struct scanner *scanner, const struct piece *piece)
{
    struct joiner *joiner = &scanner->joiner;
    const enum trust trust = joiner->notes.origin.trust;
    const enum fullness fullness = run_fullness(joiner);
    const bool begun = trust == ON_ITS_OWN && joiner->digits.count == 4 &&
                       memcmp(joiner->bytes, "\x02\x4A", 2) == 0;

    if (piece->spelling == IN_LIST &&
        (fullness == COMPLETE || (fullness == NO_MESSAGE && !begun))) {
        joiner->notes.origin.trust = trust < IN_FIELD ? trust : IN_FIELD;
        close_run(joiner);
        return;
    }

    const bool paired = piece->spelling == IN_PERCENTS &&
                        pairing_cancel(joiner->pairing, scanner->origin.place.line);
    if (!joiner->broken && trust > BY_CHANCE && (fullness != NO_MESSAGE || begun || paired))
        complain(scanner, piece, &joiner->notes.origin.place);
    joiner->broken = true;
    if (trust < ON_ITS_OWN && fullness == NO_MESSAGE)
        close_run(joiner);
}

/* A log is full of small numbers, of which only the end of a message's last part could matter. */
static bool is_negligible(const struct scanner *scanner, const struct piece *piece)
{
    const struct digits digits = piece->digits;

    return digits.count < 6 && piece->span.end < scanner->speller.line.end &&
           piece->spelling == IN_HEX && !is_one_of((uint8_t)*piece->span.end, "\"',") &&
           !scanner->joiner.pairing->has_header &&
           (digits.count % 2 != 0 || digits.bytes[digits.count / 2 - 1] != 0);
}

static void take_piece(struct scanner *scanner, const struct piece *piece, enum link link)
{
    struct joiner *joiner = &scanner->joiner;

    if (piece->spelling == NO_BYTES) {
        if (piece->complaint && scanner->origin.trust > BY_CHANCE) {
            const struct place start = place_at(scanner, piece->span.start);

            close_run(joiner);
            complain(scanner, piece, &start);
        }
        return;
    }

    if (link == APART && is_negligible(scanner, piece))
        return;

    const enum trust trust = trust_of(scanner, piece);
    if (!goes_on(joiner, piece, link, trust))
        start_run(scanner, piece, trust);
    add_piece(joiner, piece);
    scanner->last_start = piece->span.start;
    scanner->last_end = piece->span.end;
    if (piece->complaint)
        take_stray(scanner, piece);
    if (piece->closed)
        close_run(joiner);
}

static struct piece blank_piece(struct scanner *scanner)
{
    return (struct piece){.digits = {scanner->piece_bytes, 0}};
}

/* Tries the rows that open with the character; first that of a run which could go on here. */
static bool spell_at(struct scanner *scanner, const char *at, enum spelling open,
                     struct piece *piece)
{
    const unsigned rows = openers[(uint8_t)*at];

    scanner->speller.open = open;
    for (unsigned left = open != NO_BYTES ? rows : 0; left != 0; left &= left - 1)
        if (spellings[lowest_bit(left)].spelling == open &&
            spellings[lowest_bit(left)].read(&scanner->speller, at, piece))
            return true;
    for (unsigned left = rows; left != 0; left &= left - 1)
        if (spellings[lowest_bit(left)].read(&scanner->speller, at, piece))
            return true;
    return false;
}

/* Returns where the line goes on after the comment that opens at `at`, or is open already. */
static const char *skip_comment(struct scanner *scanner, struct text rest)
{
    if (!scanner->in_comment && !text_take(&rest, "/*"))
        return rest.end;

    const char *end = text_search(rest, "*/");
    scanner->in_comment = !end;
    return end ? end + 2 : rest.end;
}

static void scan_words(struct scanner *scanner, const char *at)
{
    const struct text line = scanner->speller.line;
    struct piece piece = blank_piece(scanner);
    bool near = true; /* only a joint may have passed since the open run's last piece */

    while (at < line.end) {
        if ((*at == '/' || *at == '#') && !scanner->is_inner && opens_comment(line, at)) {
            at = skip_comment(scanner, (struct text){at, line.end});
            continue;
        }
        if (!openers[(uint8_t)*at]) {
            at++;
            continue;
        }

        const unsigned gap = near ? gap_before(scanner, at) : GAP_WORDS;
        const bool open = !(gap & (GAP_WORDS | GAP_BRACKET));
        if (spell_at(scanner, at, open ? scanner->joiner.spelling : NO_BYTES, &piece)) {
            take_piece(
                scanner, &piece,
                link_of(scanner, &piece,
                        piece.span.start > at ? gap_before(scanner, piece.span.start) : gap));
            at = piece.span.end + (piece.spelling == IN_BACKSLASHES && piece.span.end < line.end);
            near = scanner->last_end == piece.span.end;
            piece = blank_piece(scanner);
        } else if (is_alphanumeric(*at)) {
            /* An appending statement opens with words. */
            near &= !scanner->last_end ? scanner->gap & GAP_QUOTE && at - line.start < 64
                                       : at - scanner->last_end < 8;
            at = text_span((struct text){at, line.end}, ALPHANUMERIC);
        } else {
            near &= at - (scanner->last_end ? scanner->last_end : line.start) < 256;
            at += *at == '\\' && line.end - at > 1 && is_one_of((uint8_t)at[1], "nrt") ? 2 : 1;
        }
    }
}

/* A dump's row, or hex in any grouping that opens a message or goes on with one. */
static bool take_whole_line(struct scanner *scanner)
{
    struct speller *speller = &scanner->speller;
    struct joiner *joiner = &scanner->joiner;
    const char *start = speller->line.start;
    struct piece piece = blank_piece(scanner);

    speller->open = joiner->spelling;
    const bool is_row = spell_dump(speller, start, &piece);
    if (is_row && (piece.bound || text_starts_with(speller->line, "000") ||
                   text_find(text_first(speller->line, 11), ':'))) {
        take_piece(scanner, &piece, IF_IT_FITS);
        return true;
    }

    piece = blank_piece(scanner);
    speller->open = scanner->gap & (GAP_WORDS | GAP_BRACKET) ? NO_BYTES : joiner->spelling;
    if (speller->open != IN_BASE_64 &&
        !(speller->has_backslash && text_has_any(speller->line, "\"'")) &&
        !(is_of(*start, DECIMAL) || is_one_of((uint8_t)*start, "-(")
              ? spell_list(speller, start, &piece)
              : false) &&
        spell_hex_line(speller, start, &piece) &&
        !(text_starts_with(piece.span, "0x") && piece.digits.count * 2 < text_size(piece.span))) {
        const enum link link = link_of(scanner, &piece, gap_before(scanner, piece.span.start));

        if (opens_message(&piece, ON_ITS_OWN) ||
            (goes_on(joiner, &piece, link, ON_ITS_OWN) &&
             (!piece.complaint || run_fullness(joiner) != NO_MESSAGE))) {
            take_piece(scanner, &piece, link);
            return true;
        }
    }

    piece = blank_piece(scanner);
    speller->open = NO_BYTES;
    if (!is_row || !spell_dump(speller, start, &piece))
        return false;
    take_piece(scanner, &piece, APART);
    return true;
}

/* Text00 = ..., and then Text01 = ...; or a log's lines of one dump. Returns where to go on. */
static const char *take_wrapped_field(struct scanner *scanner)
{
    const struct text line = scanner->speller.line;
    const char *at = line.start + scanner->lead_size;
    struct joiner *joiner = &scanner->joiner;
    struct piece piece = blank_piece(scanner);

    if (scanner->lead_size == 0 || joiner->spelling == NO_BYTES ||
        text_size(line) <= scanner->lead_size ||
        !is_alike((struct text){scanner->lead, scanner->lead + scanner->lead_size}, line) ||
        !spell_at(scanner, at, joiner->spelling, &piece) ||
        (piece.spelling != IN_LIST && piece.digits.count > joiner->last_digits) ||
        !goes_on(joiner, &piece, IF_IT_FITS, IN_FIELD))
        return line.start;
    take_piece(scanner, &piece, IF_IT_FITS);
    return piece.span.end;
}

/* Notes what follows the open run, or closes it if nothing can go on with it. */
static void end_line(struct scanner *scanner)
{
    const struct text line = scanner->speller.line;
    struct joiner *joiner = &scanner->joiner;
    const struct text lead = {line.start, scanner->last_end ? scanner->last_start : line.start};
    const unsigned before = judge_gap(scanner->last_end ? lead : line);

    scanner->gap = scanner->last_end ? judge_gap((struct text){scanner->last_end, line.end})
                                     : scanner->gap | before;
    scanner->has_words |= (before | (scanner->last_end ? scanner->gap : 0)) & GAP_WORDS;
    scanner->lead_size = scanner->last_end || before != 0 ? 0 : scanner->lead_size;
    if (scanner->gap & GAP_WORDS || (scanner->gap & GAP_BRACKET && !(scanner->gap & GAP_QUOTE)))
        close_run(joiner);
    if (joiner->spelling == NO_BYTES && !scanner->is_inner)
        pairing_end_line(joiner->pairing);
    if (!scanner->last_end)
        return;
    if (joiner->spelling != NO_BYTES && before & GAP_WORDS &&
        !(scanner->gap & (GAP_QUOTE | GAP_BRACKET)) &&
        (joiner->last_digits >= 16 || joiner->spelling == IN_LIST) &&
        text_size(lead) <= sizeof scanner->lead &&
        !(joiner->pairing->has_header &&
          joiner->pairing->header.notes.origin.place.line == scanner->origin.place.line)) {
        scanner->lead_size = text_size(lead);
        memcpy(scanner->lead, lead.start, scanner->lead_size);
    }
}

/* A terminal's log has the modem's prompt before a PDU, and the key that sends it after. */
static struct text strip_prompt(struct text line)
{
    line = text_trim(line);
    while (text_take(&line, ">"))
        line = text_trim(line);
    if (text_size(line) >= 2 && memcmp(line.end - 2, "^Z", 2) == 0)
        line.end -= 2;
    return text_trim(line);
}

void scan_line(struct scanner *scanner, const struct line *line)
{
    struct speller *speller = &scanner->speller;
    struct text text = line->text;

    scanner->line = line;
    scanner->counted = text.start;
    scanner->last_end = NULL;
    if (!scanner->is_inner) {
        scanner->origin.place.line = line->number;
        scanner->origin.place.column = line->indent + 1;
        scanner->origin.party[0] = '\0';
        scanner->has_parties = false;
        if (scanner->joiner.spelling == NO_BYTES)
            pairing_settle(scanner->joiner.pairing, line->number);
    }
    if (scanner->in_comment)
        text.start = skip_comment(scanner, text);
    if (speller->record.skipping && !text_find(text, ']'))
        return;
    speller->line = text = strip_prompt(text);
    if (text_is_empty(text) ||
        (!scanner->is_inner && opens_comment(text, text.start) && !text_starts_with(text, "/*")))
        return;
    speller->record.skipping &= !text_starts_with(text, "]");
    if (is_modem_talk(text))
        find_modem_party(text, scanner->modem_party);

    const bool idle = scanner->joiner.spelling == NO_BYTES &&
                      !scanner->joiner.pairing->has_header && !speller->has_base64_header &&
                      !speller->record.skipping;
    const char *start = idle && !scanner->is_inner ? sift(text) : text.start;
    if (!start) {
        scanner->has_words = true;
        return;
    }
    speller->has_percent = text_find(text, '%');
    speller->has_backslash = text_find(text, '\\');
    if (!take_whole_line(scanner))
        scan_words(scanner, start > text.start ? start : take_wrapped_field(scanner));
    end_line(scanner);
}
