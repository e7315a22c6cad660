#include "audit.h"

#include "text/openings.h"

enum {
    BLOCK = 16,
    WIDEST_GAP = 14, /* as in 0x02, (byte) 0x4A */
    LEAST_MORE = 8,  /* letters and digits after an opening, without which it is just a mention */
};

static void skip_filler(struct text *text)
{
    while (text_skip(text, " \t\n,:-+*%$\\\"'") > 0 || text_take(text, "0x") ||
           text_take(text, "x") || text_take(text, "(byte)"))
        continue;
}

static bool opens_at(struct text rest, const char *middle, const char *const opening[3])
{
    size_t more = 0;

    if (!text_take(&rest, opening[0]))
        return false;
    if (opening[2][0])
        skip_filler(&rest);
    if (rest.start != middle || !text_take(&rest, opening[1]))
        return false;
    skip_filler(&rest);
    if (!text_take(&rest, opening[2]))
        return false;
    skip_filler(&rest);
    if (opening[2][0] && text_span(text_first(rest, 2), HEX) == rest.start)
        return false;
    for (rest = text_first(rest, (size_t)4 * LEAST_MORE); !text_is_empty(rest); rest.start++)
        more += is_of(*rest.start, opening[2][0] ? HEX : ALPHANUMERIC);
    return more >= LEAST_MORE &&
           (!opening[2][0] || !has_word(text_first((struct text){middle, rest.end}, 20)) ||
            text_has_any(text_first((struct text){middle, rest.end}, 20), "(x"));
}

static bool is_middle(struct text text, const char *middle)
{
    for (const char *start = middle; start-- > text.start && middle - start <= WIDEST_GAP;)
        for (size_t i = 0; is_one_of((uint8_t)*start, "02A") && i < COUNT_OF(spelled_openings); i++)
            if (opens_at((struct text){start, text.end}, middle, spelled_openings[i]) &&
                (*start == '0' || start == text.start || !is_alphanumeric(start[-1])))
                return true;
    return false;
}

static bool block_has_second_byte(const char *at)
{
    uint8_t any = 0;

    for (size_t i = 0; i < BLOCK; i++)
        any |= is_second_byte(at + i);
    return any;
}

const char *find_payload_trace(struct text text, struct text piece)
{
    const char *end = piece.end < text.end ? piece.end : text.end - !text_is_empty(text);

    for (const char *at = piece.start; at < end;) {
        while (text.end - at > BLOCK && at < end && !block_has_second_byte(at))
            at += BLOCK;
        for (size_t left = BLOCK; left > 0 && at < end; left--, at++)
            if (is_second_byte(at) && is_middle(text, at))
                return at;
    }
    return NULL;
}

static void tell(struct reporter *reporter, const char *source)
{
    struct remarks *remarks = reporter->remarks;

    if (remarks->count > 0) {
        const struct place place = {source, remarks->list->line, .column = 1};

        tell_remarks(remarks, remarks->count, NULL, reporter->diagnostics, source);
        settle(reporter, &place);
    }
}

void warn_of_trace(struct reporter *reporter, const struct place *place, bool in_comment)
{
    add_traces(reporter->remarks, place,
               in_comment ? "skipped the ringtone in this comment; --comments takes it"
                          : "skipped this, which opens as a ringtone does but reads as none",
               1);
    tell(reporter, place->source);
}

void end_audit(struct reporter *reporter, const char *source)
{
    count_traces(reporter->remarks);
    tell(reporter, source);
    remarks_start(reporter->remarks);
}
