#include "surroundings.h"

#include <string.h>

#include "literals.h"
#include "margins.h"
#include "stops.h"

enum {
    LONGEST_COMMENT = 256
};

static struct copy copy_of(const struct cutter *cutter)
{
    return (struct copy){cutter->clean, cutter->clean + text_size(cutter->source)};
}

static struct text clean_text(const struct cutter *cutter, size_t from)
{
    return (struct text){cutter->clean + from, cutter->clean + text_size(cutter->source)};
}

static size_t offset_of(const struct cutter *cutter, const char *in_clean)
{
    return (size_t)(in_clean - cutter->clean);
}

void cutter_open(struct cutter *cutter, struct text source, char *copy)
{
    cutter->source = source;
    cutter->clean = memcpy(copy, source.start, text_size(source));
    cutter->at = 0;
    cutter->quote = 0;
    cutter->has_header = false;
    if (!text_find(source, ':'))
        return;
    copy[text_size(source)] = '\0';
    erase_joints(copy, copy + text_size(source));
    cutter->has_header = find_header(clean_text(cutter, 0), &cutter->header);
}

/* The start of the source's line on which a place is, or the end of the last tune if that is later.
 */
static size_t margin_start(const struct cutter *cutter, size_t place)
{
    while (place > cutter->at && cutter->source.start[place - 1] != '\n')
        place--;
    return place;
}

/* A name starts after the last line feed, and after a joint unless that is inside a word. */
static const char *find_quoted_name(const struct cutter *cutter, struct text name,
                                    const char **doubt)
{
    bool named = false;

    for (const char *at = name.end; at > name.start; at--) {
        const char *joint_end = at;

        while (at > name.start && at[-1] == ERASED)
            at--;
        if (at == name.start)
            break;
        if (at[-1] == '\n')
            return joint_end;
        if (at < joint_end && named) {
            const struct text joint = {cutter->source.start + offset_of(cutter, at),
                                       cutter->source.start + offset_of(cutter, joint_end)};

            *doubt = "the name could start in this string or in the one before it";
            if (!is_alphanumeric(at[-1]) || !text_has_any(joint, "+.&\\\n"))
                return joint_end;
        }
        named |= at[-1] != ' ';
    }
    return name.start;
}

/* Returns where the string's text starts, or NULL if the tune is in none. */
static const char *find_string(struct cutter *cutter, struct text before, struct stop stop)
{
    const char *start = NULL;

    if (cutter->quote)
        return before.start;
    if (stop.quote > 0) {
        cutter->quote = stop.at[stop.quote - 1];
        return find_opening(before, (struct text){stop.at, stop.at + stop.quote});
    }
    for (const char *quote = "\"'`"; stop.shared && !start && *quote; quote++) {
        cutter->quote = *quote;
        start = find_opening(before, (struct text){quote, quote + 1});
    }
    return start;
}

static void cut_quoted(struct cutter *cutter, const char *start, const struct header *header,
                       struct stop stop, struct cutout *cutout)
{
    char *const clean = cutter->clean;

    cutout->doubt = stop.doubt;
    start = find_quoted_name(cutter, (struct text){start, header->start}, &cutout->doubt);
    cutout->start = offset_of(cutter, start);
    cutout->setting = ENCLOSED;
    unescape(clean + cutout->start, header->start, BACKSLASHES | ENTITIES, cutter->quote, true);
    unescape(clean + cutout->header, stop.at, BACKSLASHES | ENTITIES, 0, false);
}

static void cut_unquoted(struct cutter *cutter, struct stop stop, struct cutout *cutout)
{
    const size_t margin = margin_start(cutter, cutout->header);
    const char *const source = cutter->source.start;
    const struct text before = {source + margin, source + cutout->header};
    bool doubt = false;
    const char *name = find_name(before, &cutter->item, &doubt);
    const bool last = stop.at == clean_text(cutter, 0).end;

    /* A string may hold a comment after its tune. */
    struct text tail =
        text_first((struct text){stop.at, clean_text(cutter, 0).end}, LONGEST_COMMENT);
    const char *quote = text_take_until(&tail, "\"'").end;
    const char *string = quote < tail.end ? find_opening((struct text){name, before.end},
                                                         (struct text){quote, quote + 1})
                                          : NULL;

    name = string ? string : name;
    doubt |= string != NULL;
    cutout->start = (size_t)(name - source);
    cutout->doubt = doubt ? "took what precedes this for no part of the name" : NULL;
    cutout->setting = stop.tagged || stop.quote > 0 || cutter->has_header ? ENCLOSED : UNQUOTED;
    if (last && margin == 0 && text_is_empty(text_trim((struct text){source, name}))) {
        cutout->setting = BARE;
        cutout->start = 0;
    }
    /* What looked like a joint or an escape was a part of the name. */
    memcpy(cutter->clean + cutout->start, source + cutout->start, cutout->header - cutout->start);
    if (cutter->markup || stop.tagged) {
        unescape(cutter->clean + cutout->start, cutter->clean + cutout->header, ENTITIES, 0, true);
        unescape(cutter->clean + cutout->header, stop.at, ENTITIES, 0, false);
    }
}

bool cutter_next(struct cutter *cutter, struct cutout *cutout)
{
    const struct header header = cutter->header;
    const struct text rest = {header.end, clean_text(cutter, 0).end};

    if (!cutter->has_header)
        return false;
    cutter->has_header = find_header(rest, &cutter->header);

    struct stop stop =
        find_stop(copy_of(cutter),
                  (struct text){rest.start, cutter->has_header ? cutter->header.start : rest.end},
                  cutter->has_header);
    /* With nothing between them, the reader gets both tunes and says so. */
    if (cutter->has_header && stop.at == cutter->header.start) {
        stop = find_stop(copy_of(cutter), rest, false);
        cutter->has_header = find_header((struct text){stop.at, rest.end}, &cutter->header);
    }

    const char *string =
        find_string(cutter, (struct text){cutter->clean + cutter->at, header.start}, stop);
    *cutout =
        (struct cutout){.header = offset_of(cutter, header.start), .has_tempo = header.is_tempo};
    if (string) {
        cut_quoted(cutter, string, &header, stop, cutout);
    } else {
        stop = cutter->has_header ? stop : pass_stray_quotes(copy_of(cutter), stop, rest);
        cut_unquoted(cutter, stop, cutout);
    }

    if (!cutout->doubt && may_go_on(stop, rest.end))
        cutout->doubt =
            stop.quote > 0 ? "took the tune to end with its string, though more may be added to it"
                           : "took the tune to end before the comment or mark, though notes follow";

    const struct text before = {cutter->source.start + margin_start(cutter, cutout->start),
                                cutter->source.start + (string ? cutout->start : cutout->header)};
    if (is_commented_out(before, string != NULL))
        cutout->setting = COMMENTED;
    if (!string || !stop.shared)
        cutter->quote = 0;
    cutout->end = offset_of(cutter, stop.at);
    cutter->at = cutout->end + stop.quote;
    /* Right after a tune, a semicolon opens no comment. */
    cutter->at += !stop.shared && stop.at + stop.quote < rest.end &&
                  is_one_of((uint8_t)stop.at[stop.quote], ";|");
    return true;
}

struct text cutter_notes(struct cutter *cutter, char *quote)
{
    struct text notes = clean_text(cutter, 0);

    memcpy(cutter->clean, cutter->source.start, text_size(cutter->source));
    while (text_starts_with(notes, ">") || text_starts_with(notes, " >"))
        cutter->clean[offset_of(cutter, notes.start++)] = ' ';

    const struct stop stop =
        pass_stray_quotes(copy_of(cutter), find_stop(copy_of(cutter), notes, false), notes);
    *quote = (char)(stop.quote > 0 ? stop.at[stop.quote - 1] : 0);
    return (struct text){cutter->clean, stop.at};
}
