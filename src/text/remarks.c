#include "remarks.h"

void remarks_start(struct remarks *remarks)
{
    remarks->count = remarks->traces = 0;
}

static void fill(struct remark *remark, const struct place *place, const char *message)
{
    *remark = (struct remark){.message = message, .line = place->line, .indent = place->column - 1};
    if (!place->text.start)
        return;

    struct text text = place->text;
    for (remark->indent = place->indent; place->piece.start - text.start > REMARK_CONTEXT;) {
        const bool ends_line = text_next(&text) == '\n';

        remark->line += ends_line;
        remark->indent = ends_line ? 0 : remark->indent + 1;
    }
    text = text_first(text, sizeof remark->text);
    remark->size = text_size(text);
    remark->start = (size_t)(place->piece.start - text.start);
    remark->end =
        (size_t)((place->piece.end < text.end ? place->piece.end : text.end) - text.start);
    memcpy(remark->text, text.start, remark->size);
}

void add_remark(struct remarks *remarks, const struct place *place, const char *message,
                bool counts)
{
    struct remark *last = &remarks->list[remarks->count - (remarks->count > 0)];

    if (remarks->count >= MOST_REMARKS ||
        (counts && remarks->count > 0 && last->message == message))
        last->more++;
    else
        fill(&remarks->list[remarks->count++], place, message);
}

void add_traces(struct remarks *remarks, const struct place *place, const char *message,
                size_t count)
{
    struct remark *remark =
        remarks->traces < MOST_TRACES ? &remarks->list[remarks->count++] : &remarks->rest;

    if (remarks->traces++ > MOST_TRACES) {
        remark->more += count;
    } else {
        fill(remark, place, message);
        remark->more = count - 1;
    }
}

void count_traces(struct remarks *remarks)
{
    if (remarks->traces > MOST_TRACES)
        remarks->list[remarks->count++] = remarks->rest;
}

struct place place_of_remark(const struct remark *remark, const char *source)
{
    return (struct place){.source = source,
                          .line = remark->line,
                          .indent = remark->indent,
                          .text = {remark->text, remark->text + remark->size},
                          .piece = {remark->text + remark->start, remark->text + remark->end}};
}

void tell_remarks(struct remarks *remarks, size_t count, const char *muted,
                  struct diagnostics *diagnostics, const char *source)
{
    for (const struct remark *remark = remarks->list; remark < remarks->list + count; remark++) {
        const struct place place = place_of_remark(remark, source);
        const int size = (int)strcspn(remark->message, ";"); /* any advice comes last */

        if (remark->message != muted && remark->more > 0)
            diagnose(diagnostics, WARNING, &place, "%.*s, and %zu more%s", size, remark->message,
                     remark->more, remark->message + size);
        else if (remark->message != muted)
            diagnose(diagnostics, WARNING, &place, "%s", remark->message);
    }
    remarks->count -= count;
    memmove(remarks->list, remarks->list + count, remarks->count * sizeof *remarks->list);
}
