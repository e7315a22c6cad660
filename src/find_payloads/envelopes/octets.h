/* A cursor over an envelope's octets. Past the end it reads zeros, so the caller checks once. */
#ifndef OCTETS_H
#define OCTETS_H

#include "find_payloads/report.h"

struct octets {
    struct bytes bytes;
    size_t at;
    const struct view *view; /* NULL to read in silence */
};

static inline unsigned take_octet(struct octets *in)
{
    return in->at++ < in->bytes.size ? in->bytes.data[in->at - 1] : 0;
}

static inline bool is_explained(const struct octets *in)
{
    return in->view && in->at <= in->bytes.size;
}

/* Gives the meaning of the octet just taken. */
#define EXPLAIN(in, ...)                                                                           \
    (is_explained(in) ? view_field((in)->view, ((in)->at - 1) * 8, 8, __VA_ARGS__) : (void)0)

/* A big-endian number of 1, 2 or 4 octets. A row of the table holds two at most. */
static inline uint32_t take_named(struct octets *in, size_t size, const char *name)
{
    uint32_t value = 0;

    for (size_t i = 0; i < size; i++)
        value = value << 8 | take_octet(in);
    if (is_explained(in) && size == 4)
        view_field(in->view, (in->at - 4) * 8, 16, "%s, high half", name);
    if (is_explained(in))
        view_field(in->view, (in->at - (size > 1 ? 2 : 1)) * 8, size > 1 ? 16 : 8, "%s %u", name,
                   (unsigned)value);
    return value;
}

#endif
