/* Showing bytes to the user: diagnostics at a byte and bit, and the table of --explain. */
#ifndef VIEW_H
#define VIEW_H

#include "receiver.h"

struct view {
    struct receiver *receiver;
    const struct place *place;
    const char *name; /* of what the bytes are */
    const uint8_t *bytes;
    size_t size;
    size_t base;                 /* the bit at which reports start to count */
    const struct nok_song *song; /* that a payload is decoded into; NULL for an envelope */
};

/* With --explain, starts a table. Returns a listener that reports to the view. */
struct nok_listener view_open(struct view *view);

/* A row of the table, if there is one. */
void view_field(const struct view *view, size_t bit, size_t width, const char *meaning);

void view_diagnose(const struct view *view, enum severity severity, size_t bit, const char *format,
                   ...) PRINTF_LIKE(4);

#endif
