/* Titles: UTF-8 in a song, and at most 15 code units in a payload. */
#ifndef TITLE_H
#define TITLE_H

#include "report.h"

struct title_units {
    uint16_t unit[NOK_MAX_TITLE];
    size_t count;
    bool unicode; /* a unit is beyond ISO-8859-1 */
};

/* Returns false if the song's title is malformed or too long. */
bool nok__title_to_units(const struct nok_song *song, struct title_units *units);

/* Returns false if a NUL or a lone surrogate had to be replaced. */
bool nok__title_from_units(struct nok_song *song, const struct title_units *units);

/* Makes a title that a payload can hold from a tune's name, warning at `where` of any loss. */
void nok__title_from_name(struct nok_song *song, const char *name, size_t size, struct span where,
                          const struct nok_listener *listener);

/* A letter without its accent, or '_' for what ASCII has nothing like. */
uint32_t nok__ascii_for(uint32_t code);

#endif
