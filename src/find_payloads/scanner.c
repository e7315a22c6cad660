#include "scanner.h"

#include "audit.h"
#include "context.h"
#include "sieve.h"

/* Each is tried, in this order, at a word or a sign that opens with one of its characters. */
static const struct {
    spell *read;
    enum spelling spelling;
    unsigned classes;
    const char *signs;
} spellings[] = {
    {spell_listed_header, IN_WORDS, 0, "U"},        {spell_sckl, IN_HEX, 0, "Ss"},
    {spell_percents, IN_PERCENTS, 0, "=%"},         {spell_list, IN_LIST, DECIMAL, "-$&("},
    {spell_base64, IN_BASE_64, ALPHANUMERIC, "+/"}, {spell_hex, IN_HEX, HEX, "\\x"},
};

/* By a character: a bit for each row above. */
static uint8_t openers[UINT8_MAX + 1];

static struct reporter *reporter_of(const struct scanner *scanner)
{
    return &scanner->joiner.search.receiver->reporter;
}

static struct place place_in_field(const struct scanner *scanner, struct text piece)
{
    return scanner->lexer.window ? place_of(&scanner->lexer, scanner->field, piece)
                                 : scanner->origin.place;
}

/* Without an excerpt, so that it lasts. */
static struct place place_at(const struct scanner *scanner, const char *at)
{
    struct window *window = scanner->lexer.window;

    if (!window)
        return scanner->origin.place;

    const struct spot spot = window_spot(window, position_of(&scanner->lexer, scanner->field, at));
    return (struct place){
        .source = window->input->name, .line = spot.line, .column = spot.indent + 1};
}

static void complain(struct scanner *scanner, struct text stray, const char *complaint,
                     const struct place *start)
{
    const struct place place = place_in_field(scanner, stray);

    pairing_settle(scanner->joiner.pairing, SIZE_MAX);
    diagnose(reporter_of(scanner)->diagnostics, ERROR, &place, "%s", complaint);
    settle(reporter_of(scanner), start);
    scanner->joiner.traced_line = place.line;
}

static void refuse(struct scanner *scanner, struct text stray, const char *complaint)
{
    const struct place start = place_at(scanner, scanner->field->text.start);

    close_run(&scanner->joiner);
    if (scanner->origin.trust > BY_CHANCE)
        complain(scanner, stray, complaint, &start);
}

/* Audits the field up to `end`. What is in a run counts only if nothing comes of that. */
static void audit(struct scanner *scanner, const char *end, bool in_run)
{
    struct place *kept = &scanner->joiner.trace;

    for (const char *trace;
         scanner->origin.trust > BY_CHANCE && !(in_run && kept->source) &&
         (trace = find_payload_trace(scanner->speller.text, (struct text){scanner->audited, end}));
         scanner->audited = trace + 1) {
        if (in_run) {
            *kept = place_at(scanner, trace);
        } else {
            const struct place place = place_in_field(scanner, (struct text){trace, trace});

            warn_of_trace(reporter_of(scanner), &place, scanner->field->kind == COMMENT);
        }
    }
    scanner->audited = end > scanner->audited ? end : scanner->audited;
}

static void pass_over(struct scanner *scanner, struct text text)
{
    const unsigned gap = scanner->gap & scanner->line_gap & GAP_WORDS ? 0 : judge_gap(text);

    scanner->gap |= gap;
    scanner->line_gap |= gap;
}

static bool may_go_on(const struct scanner *scanner)
{
    return scanner->joiner.spelling != NO_BYTES && !(scanner->gap & GAP_APART);
}

/* Digits such as 10:42:07 are a time, unless the line above had bytes with colons too. */
static bool is_like_a_time(const struct piece *piece)
{
    return piece->spelling == IN_HEX && piece->digits.count <= 20 &&
           text_has_any(piece->span, ":-") && !text_has_any(piece->span, "abcdefABCDEF");
}

static enum link link_of(const struct scanner *scanner, const struct piece *piece)
{
    const struct joiner *joiner = &scanner->joiner;
    const struct text rest = {piece->span.end, scanner->speller.text.end};

    if (!may_go_on(scanner) || piece->spelling != joiner->spelling)
        return APART;
    if (is_like_a_time(piece) && !scanner->had_colons)
        return APART;
    if (scanner->gap & GAP_OPERATOR || piece->spelling == IN_LIST)
        return IF_IT_FITS;
    if (scanner->row == scanner->field->row ||
        (scanner->field->is_whole && !scanner->field->is_alone) ||
        (rest.start < rest.end && !is_one_of(text_head(rest), "&<[])") &&
         judge_gap(rest) & GAP_WORDS))
        return IF_IT_ENDS;
    /* A number at the end of a line of text, or a string in a list, is the start of nothing. */
    if (joiner->last_digits < 16 && joiner->facts.origin.trust < ON_ITS_OWN)
        return run_fullness(joiner) == NO_MESSAGE ? APART : IF_IT_FITS;
    return IF_IT_FITS;
}

static enum trust trust_of(const struct scanner *scanner, const struct piece *piece)
{
    const struct text text = scanner->speller.text;

    if (scanner->most < ON_ITS_OWN)
        return scanner->most;
    if (piece->spelling != IN_HEX && (piece->spelling != IN_LIST || scanner->has_words))
        return IN_FIELD;
    if (scanner->line_gap & GAP_WORDS ||
        (scanner->has_words && (scanner->line_gap || scanner->field->is_nested ||
                                text_has_any(text_first(text, 256), ",xX"))))
        return IN_FIELD;
    return !piece->complaint && piece->span.end < text.end &&
                   judge_gap((struct text){piece->span.end, text.end}) & GAP_WORDS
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
    const struct field *field = scanner->field;
    struct run_facts facts = {.spelling = piece->spelling};

    if (!scanner->has_parties && scanner->lexer.window && needs_party(piece->digits)) {
        scanner->has_parties = true;
        if (text_size(field->source) <= 2048) /* a longer line may have many records */
            find_parties(field->source, scanner->origin.party);
    }
    facts.origin = scanner->origin;
    facts.origin.place = place_at(scanner, piece->span.start);
    facts.origin.trust = trust;
    if (trust == ON_ITS_OWN || piece->spelling == IN_WORDS) {
        memcpy(facts.origin.party, scanner->modem_party, PARTY_SIZE);
        scanner->modem_party[0] = '\0';
    }
    find_label(piece->span.start > field->line.start
                   ? (struct text){field->line.start, piece->span.start}
                   : field->label,
               facts.label);
    open_run(&scanner->joiner, piece, &facts);
    scanner->speller.has_base64_header |=
        piece->spelling == IN_BASE_64 &&
        has_ringtone_header((struct bytes){piece->digits.bytes, piece->digits.count / 2});
}

/* What ends a run too early is an error if the run is a message, and else makes it nothing. */
static void take_stray(struct scanner *scanner, const struct piece *piece)
{
    struct joiner *joiner = &scanner->joiner;
    const enum trust trust = joiner->facts.origin.trust;
    const enum fullness fullness = run_fullness(joiner);
    const bool begun = trust == ON_ITS_OWN && joiner->digits.count == 4 &&
                       memcmp(joiner->bytes, "\x02\x4A", 2) == 0;

    if (piece->spelling == IN_LIST &&
        (fullness == COMPLETE || (fullness == NO_MESSAGE && !begun))) {
        joiner->facts.origin.trust = trust < IN_FIELD ? trust : IN_FIELD;
        close_run(joiner);
        return;
    }

    const bool paired = piece->spelling == IN_PERCENTS &&
                        pairing_cancel(joiner->pairing, joiner->facts.origin.place.line);
    if (!joiner->broken && trust > BY_CHANCE && (fullness != NO_MESSAGE || begun || paired))
        complain(scanner, piece->stray, piece->complaint, &joiner->facts.origin.place);
    else if (!joiner->broken && joiner->trace.source)
        warn_of_trace(reporter_of(scanner), &joiner->trace, false);
    joiner->broken = true;
    if (trust < ON_ITS_OWN && fullness == NO_MESSAGE)
        close_run(joiner);
}

/* A log is full of small numbers, of which only the end of a message's last part could matter. */
static bool is_negligible(const struct scanner *scanner, const struct piece *piece)
{
    const struct digits digits = piece->digits;

    return digits.count < 6 && piece->span.end < scanner->speller.text.end &&
           piece->spelling == IN_HEX && *piece->span.end != ',' &&
           !scanner->joiner.pairing->has_header &&
           (digits.count % 2 != 0 || digits.bytes[digits.count / 2 - 1] != 0);
}

static void take_piece(struct scanner *scanner, const struct piece *piece, enum link link)
{
    struct joiner *joiner = &scanner->joiner;
    const struct field *field = scanner->field;
    const struct text lead = {field->line.start, piece->span.start};

    if (piece->spelling == NO_BYTES || (link == APART && is_negligible(scanner, piece))) {
        pass_over(scanner, piece->span);
        return;
    }
    audit(scanner, piece->span.start, false);

    enum trust trust = trust_of(scanner, piece);
    if (!goes_on(joiner, piece, link, trust)) {
        if (scanner->row == field->row && piece->spelling != IN_LIST) {
            scanner->line_gap |= GAP_WORDS;
            trust = trust_of(scanner, piece);
        }
        start_run(scanner, piece, trust);
    }
    audit(scanner, piece->span.end, true);
    add_piece(joiner, piece);
    scanner->row = field->row;
    scanner->enclosure = field->enclosure;
    scanner->kind = field->kind;
    scanner->gap = 0;
    scanner->had_colons = text_has_any(text_first(piece->span, 5), ":-");
    scanner->lead_size = scanner->line_gap & GAP_WORDS && !field->is_whole &&
                                 lead.start < lead.end && text_size(lead) <= sizeof scanner->lead
                             ? text_size(lead)
                             : 0;
    memcpy(scanner->lead, lead.start, scanner->lead_size);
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

/* Returns where it has stopped. */
static const char *scan_words(struct scanner *scanner, const char *at)
{
    const struct field *field = scanner->field;
    const char *const start = at;
    const char *end = field->text.end;
    const char *sifted = at;
    struct piece piece = blank_piece(scanner);

    while (at < field->stop) {
        if (at >= sifted && !may_go_on(scanner) && !scanner->joiner.pairing->has_header &&
            !scanner->speller.has_base64_header) {
            const struct text found = sift((struct text){at, end});

            pass_over(scanner, (struct text){at, found.start});
            at = found.start < field->stop ? found.start : field->stop;
            sifted = found.end;
        } else if (spell_at(scanner, at, may_go_on(scanner) ? scanner->joiner.spelling : NO_BYTES,
                            &piece)) {
            /* A piece that the end of a slice cuts off gets a slice of its own. */
            const bool is_cut = field->stop < end && piece.span.end >= end - 1;

            if (is_cut && at - start > 1)
                return at;
            piece.bound |= scanner->is_cut && may_go_on(scanner);
            scanner->is_cut = is_cut;
            take_piece(scanner, &piece, link_of(scanner, &piece));
            at = piece.span.end;
            piece = blank_piece(scanner);
        } else {
            struct text word = {at, end};

            if (is_alphanumeric(*at))
                word.start = text_span(word, ALPHANUMERIC);
            else if (!text_take(&word, "\\n") && !text_take(&word, "\\r") &&
                     !text_take(&word, "\\t"))
                text_next(&word);
            pass_over(scanner, (struct text){at, word.start});
            at = word.start;
        }
    }
    return at;
}

/* Text00 = ..., and then Text01 = ...; or a log's lines of one dump. Returns where to go on. */
static const char *take_wrapped_field(struct scanner *scanner)
{
    const struct field *field = scanner->field;
    struct joiner *joiner = &scanner->joiner;
    const struct pairing *pairing = joiner->pairing;
    struct piece piece = blank_piece(scanner);

    if (scanner->lead_size == 0 || !may_go_on(scanner) || scanner->row == field->row ||
        field->text.start != field->line.start || text_size(field->text) <= scanner->lead_size ||
        (joiner->last_digits < 16 && joiner->spelling != IN_LIST) ||
        (pairing->has_header &&
         pairing->header.facts.origin.place.line == joiner->facts.origin.place.line) ||
        !is_alike((struct text){scanner->lead, scanner->lead + scanner->lead_size}, field->text) ||
        !spell_at(scanner, field->text.start + scanner->lead_size, joiner->spelling, &piece) ||
        (piece.spelling != IN_LIST && piece.digits.count > joiner->last_digits) ||
        !goes_on(joiner, &piece, IF_IT_FITS, IN_FIELD))
        return field->text.start;
    scanner->line_gap |= GAP_WORDS;
    take_piece(scanner, &piece, IF_IT_FITS);
    return piece.span.end;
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

static void enter(struct scanner *scanner, const struct field *field, struct text text)
{
    scanner->field = field;
    scanner->speller.text = text;
    scanner->speller.line_end = field->before_string ? field->line.end : text.end;
    scanner->audited = field->text.start;
    scanner->most = !scanner->lexer.window                 ? scanner->origin.trust
                    : field->is_nested && !field->is_alone ? IN_FIELD
                                                           : ON_ITS_OWN;
}

/* A run goes on from a string only into another, and from a cell only within its row. */
static bool is_other_enclosure(const struct scanner *scanner, const struct field *field)
{
    return field->enclosure != scanner->enclosure &&
           (field->kind != scanner->kind || field->kind == ELEMENT || field->kind == PLAIN ||
            (field->kind == CELL && field->row != scanner->row));
}

static const char *take_field(void *context, const struct field *field)
{
    struct scanner *scanner = context;
    const enum role role = role_of(&scanner->record, field);
    const bool looks_back = field->is_resumed && !field->is_nested && !scanner->is_cut &&
                            field->text.start - field->line.start <= 128;
    struct piece piece = blank_piece(scanner);
    const char *end = field->stop;

    enter(scanner, field,
          (struct text){looks_back ? field->line.start : field->text.start, field->text.end});
    scanner->most = role == WORDS_FIELD ? BY_CHANCE : scanner->most;
    if (field->kind != COMMENT && is_other_enclosure(scanner, field) &&
        (field->kind != PLAIN || judge_gap(field->text) & GAP_WORDS))
        scanner->gap |= GAP_BRACKET;

    if (role == REPEATED) {
        close_run(&scanner->joiner);
        pairing_cancel(scanner->joiner.pairing, 0);
        return end;
    }
    if (role == REFUSAL) {
        refuse(scanner, text_first(field->text, 0),
               "this record is of a tune that could not be converted");
    } else if (field->kind == BYTES) {
        spell_bytes(&scanner->speller, field->text.start, &piece);
        take_piece(scanner, &piece, link_of(scanner, &piece));
    } else if (field->kind != COMMENT) {
        scanner->speller.has_percent = text_find(field->text, '%');
        const char *start = take_wrapped_field(scanner);

        end = scan_words(scanner,
                         start == field->line.start ? strip_prompt(field->text).start : start);
    }
    audit(scanner, end < field->text.end ? end : field->text.end, false);
    return end;
}

/* Hex in any grouping that opens a message or goes on with one. */
static bool take_hex_line(struct scanner *scanner)
{
    struct speller *speller = &scanner->speller;
    struct joiner *joiner = &scanner->joiner;
    const char *start = speller->text.start;
    struct piece piece = blank_piece(scanner);

    speller->open = may_go_on(scanner) ? joiner->spelling : NO_BYTES;
    if (speller->open == IN_BASE_64 || !spell_hex_line(speller, start, &piece) ||
        (text_starts_with(piece.span, "0x") && piece.digits.count * 2 < text_size(piece.span)) ||
        opens_list(speller, start))
        return false;

    const enum link link = link_of(scanner, &piece);
    if (!opens_message(&piece, scanner->most) &&
        !(goes_on(joiner, &piece, link, scanner->most) &&
          (!piece.complaint || run_fullness(joiner) != NO_MESSAGE)))
        return false;
    take_piece(scanner, &piece, link);
    return true;
}

/* A row whose offset could be hex like the rest is a dump's only if it is no such line. */
static bool take_dump_row(struct scanner *scanner, bool if_sure)
{
    struct speller *speller = &scanner->speller;
    struct piece piece = blank_piece(scanner);

    speller->open = if_sure ? scanner->joiner.spelling : NO_BYTES;
    if (!spell_dump(speller, speller->text.start, &piece) ||
        (if_sure && !piece.bound && !text_starts_with(speller->text, "000") &&
         !text_find(text_first(speller->text, 11), ':')))
        return false;
    take_piece(scanner, &piece, if_sure ? IF_IT_FITS : APART);
    return true;
}

static bool take_line(void *context, const struct field *line)
{
    struct scanner *scanner = context;
    const struct text text = strip_prompt(line->text);
    struct text rest = text;
    const unsigned gap = scanner->gap;

    if (text_is_empty(text) || line->line_kind == IN_LONG_LINE)
        return text_is_empty(text);
    enter(scanner, line, text);
    scanner->audited = text.start;
    if (is_modem_talk(text) || text_starts_with(text, "remote number"))
        find_modem_party(text, scanner->modem_party);
    if (text_take(&rest, "messagetype:") && text_starts_with(rest = text_trim(rest), "sms:") &&
        !text_starts_with(rest, "sms:binary:ringtone") && !text_starts_with(rest, "sms:binary:xml"))
        refuse(scanner, rest, "expected the message type SMS:BINARY:RINGTONE");
    if (line->is_whole && !text_has_any(text_first(text, 12), " :-,"))
        return false; /* one word, which the field will be */
    if (line->line_kind == IN_LOG && has_word(text_last(text_first(text, 28), 12)))
        return false;

    scanner->gap |= is_other_enclosure(scanner, line) ? GAP_BRACKET : 0;
    if (take_dump_row(scanner, true) || take_hex_line(scanner) || take_dump_row(scanner, false))
        return true;
    scanner->gap = gap;
    return false;
}

static void end_line(void *context, const struct field *line)
{
    struct scanner *scanner = context;
    struct joiner *joiner = &scanner->joiner;

    (void)line;
    scanner->has_words |= scanner->line_gap & GAP_WORDS;
    joiner->least_width = scanner->has_words ? joiner->least_unknown : 0;
    scanner->line_gap = 0;
    scanner->is_cut = false;
    if (!may_go_on(scanner))
        close_run(joiner);
    if (!scanner->lexer.window)
        return;
    scanner->origin.party[0] = '\0';
    scanner->has_parties = false;
    if (joiner->spelling == NO_BYTES) {
        pairing_end_line(joiner->pairing);
        pairing_settle(joiner->pairing, scanner->lexer.window->counted.line + 1);
    }
}

void scanner_start(struct scanner *scanner, const struct origin *origin, struct window *window)
{
    for (unsigned code = 0; !openers['z'] && code <= 'z'; code++)
        for (size_t i = 0; i < COUNT_OF(spellings); i++)
            if (is_of((char)code, spellings[i].classes) || is_one_of(code, spellings[i].signs))
                openers[code] |= (uint8_t)(1U << i);
    memset(scanner, 0, offsetof(struct scanner, record.hex));
    scanner->lexer = (struct lexer){NULL,
                                    take_line,
                                    take_field,
                                    end_line,
                                    scanner,
                                    .wants_bytes = true,
                                    .reads_comments = reporter_of(scanner)->reads_comments,
                                    .window = window,
                                    .keep = NOTHING_KEPT,
                                    .stopped = &reporter_of(scanner)->out->failed};
    scanner->origin = *origin;
    if (origin->trust == ON_ITS_OWN)
        scanner->origin.trust = IN_FIELD;
    scanner->joiner.spelling = NO_BYTES;
    scanner->joiner.unknown = scanner->joiner.least_width = scanner->joiner.traced_line = 0;
    scanner->joiner.search.warned = false;
}
