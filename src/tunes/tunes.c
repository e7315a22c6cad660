#include "tunes.h"

#include <string.h>

#include "line_kind.h"

void tunes_open(struct tunes *tunes, struct input *input, struct diagnostics *diagnostics)
{
    tunes->diagnostics = diagnostics;
    tunes->input = input;
    tunes->found = tunes->ended = tunes->has_line = false;
    tunes->heading_count = tunes->headings_due = 0;
}

static struct text open_tune(const struct tunes *tunes)
{
    return (struct text){tunes->text, tunes->text + tunes->size};
}

static void skip_heading(struct tunes *tunes, struct text text, size_t line)
{
    if (tunes->heading_count == HEADINGS_KEPT) {
        tunes->headings[HEADINGS_KEPT - 1].more++;
        return;
    }

    struct heading *heading = &tunes->headings[tunes->heading_count++];
    heading->line = line;
    heading->more = 0;
    heading->size = text_size(text_first(text, HEADING_SIZE));
    memcpy(heading->text, text.start, heading->size);
}

static struct place place_of_heading(const struct tunes *tunes, const struct heading *heading)
{
    const struct text text = {heading->text, heading->text + heading->size};

    return (struct place){.source = tunes->input->name,
                          .line = heading->line,
                          .text = text,
                          .piece = text_trim(text)};
}

static void warn_of_headings(struct tunes *tunes)
{
    for (size_t i = 0; i < tunes->headings_due; i++) {
        const struct heading *heading = &tunes->headings[i];
        const struct place place = place_of_heading(tunes, heading);

        if (heading->more > 0)
            diagnose(tunes->diagnostics, WARNING, &place,
                     "skipped this line and %zu more, which are neither tunes nor notes",
                     heading->more);
        else
            diagnose(tunes->diagnostics, WARNING, &place,
                     "skipped this line, which is neither a tune nor notes");
    }
    tunes->heading_count -= tunes->headings_due;
    memmove(tunes->headings, tunes->headings + tunes->headings_due,
            tunes->heading_count * sizeof *tunes->headings);
    tunes->headings_due = 0;
}

static void append(struct tunes *tunes, const struct line *line)
{
    if (tunes->size == 0)
        tunes->first_line = tunes->last_line = line->number;

    const size_t breaks = line->number - tunes->last_line;
    const size_t room = TEXT_LIMIT - tunes->size;
    tunes->too_long |= line->too_long || breaks + text_size(line->text) > room;
    tunes->last_line = line->number;
    tunes->headings_due = tunes->heading_count;
    if (breaks > room || (tunes->too_long && tunes->size > 0))
        return;

    const struct text text = text_first(line->text, room - breaks);
    if (breaks > 0)
        memset(tunes->text + tunes->size, '\n', breaks);
    memcpy(tunes->text + tunes->size + breaks, text.start, text_size(text));
    tunes->size += breaks + text_size(text);
}

/* "Favourites:" could have been the start of a wrapped tune, until nothing went on with it. */
static bool is_only_a_label(const struct tunes *tunes)
{
    const struct text text = open_tune(tunes);

    if (tunes->payload || tunes->too_long || tunes->size >= HEADING_SIZE ||
        tunes->first_line != tunes->last_line)
        return false;

    const char *colon = memchr(text.start, ':', tunes->size);
    return colon && text_is_empty(text_trim((struct text){colon + 1, text.end})) &&
           !text_has_any(text, "=");
}

static void skip_if_label(struct tunes *tunes)
{
    if (is_only_a_label(tunes)) {
        skip_heading(tunes, open_tune(tunes), tunes->first_line);
        tunes->size = 0;
    }
}

/* Returns false if the line is for the next tune. */
static bool take_line(struct tunes *tunes, const struct line *line)
{
    const struct text context = tunes->payload ? text_of("") : open_tune(tunes);
    enum line_kind kind = line_kind(line->text, context, line->number == tunes->last_line + 1);

    if (line->too_long && (kind == LINE_BLANK || kind == LINE_HEADING))
        kind = LINE_OPENING;
    if (kind == LINE_HEADING && !tunes->payload)
        skip_heading(tunes, line->text, line->number);
    if (kind == LINE_BLANK || kind == LINE_HEADING)
        return true;

    /* One error is enough for a payload, however many lines it has. */
    const bool goes_on = kind == LINE_CONTINUATION || (tunes->payload && !opens_tune(line->text));
    if (!goes_on) {
        skip_if_label(tunes);
        if (tunes->size > 0)
            return false;
    }
    tunes->payload |= kind == LINE_PAYLOAD;
    append(tunes, line);
    return true;
}

static void gather(struct tunes *tunes)
{
    tunes->size = 0;
    tunes->too_long = tunes->payload = false;
    while (tunes->has_line || input_line(tunes->input, &tunes->line)) {
        tunes->has_line = !take_line(tunes, &tunes->line);
        if (tunes->has_line)
            return;
    }
    tunes->ended = true;
    if (tunes->found)
        skip_if_label(tunes);
    tunes->headings_due = tunes->heading_count;
}

static void refuse_binary(struct tunes *tunes, const struct place *start)
{
    const bool payload = opens_payload((const uint8_t *)tunes->input->buffer, tunes->input->end);

    diagnose(tunes->diagnostics, ERROR, start, "found binary data, not RTTTL text; %s",
             payload ? "nok2rtttl reads this ringtone" : "if it is a ringtone, nok2rtttl reads it");
    tunes->ended = true;
}

bool tunes_next(struct tunes *tunes, struct place *tune)
{
    struct input *input = tunes->input;
    struct diagnostics *diagnostics = tunes->diagnostics;

    if (tunes->ended || input->failed)
        return false;
    diagnostics_next_tune(diagnostics);
    *tune = (struct place){.source = input->name, .line = input->lines + 1, .column = 1};
    if (input->encoding.binary) {
        refuse_binary(tunes, tune);
        return true;
    }

    gather(tunes);
    if (input->failed)
        return false;
    if (tunes->size == 0 && !tunes->found) {
        if (tunes->heading_count > 0)
            *tune = place_of_heading(tunes, &tunes->headings[0]);
        diagnose(diagnostics, ERROR, tune,
                 "found no tune; expected one such as name:d=4,o=5,b=125:c,d,e");
        return true;
    }
    if (tunes->headings_due > 0)
        warn_of_headings(tunes);

    *tune = (struct place){.source = input->name,
                           .line = tunes->first_line,
                           .text = open_tune(tunes),
                           .piece = {tunes->text, tunes->text}};
    if (tunes->too_long)
        diagnose(diagnostics, ERROR, tune,
                 "the text is over the limit of " TEXT_LIMIT_NAME " a tune");
    else if (tunes->payload)
        diagnose(diagnostics, ERROR, tune,
                 "found a binary ringtone, not RTTTL; nok2rtttl reads it");
    tunes->found = true;
    return tunes->size > 0;
}
