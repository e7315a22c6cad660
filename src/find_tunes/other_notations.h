/* How the lines of iMelody objects and Flipper files are known. */
#ifndef OTHER_NOTATIONS_H
#define OTHER_NOTATIONS_H

#include "base/compiler.h"
#include "header.h"
#include "noktone.h"

struct text_notation {
    enum nok_notation notation;
    bool (*opens)(struct text line);
    /* Whether the line goes on with the tune; `adjacent` if its last line was just before. */
    bool (*takes)(struct text line, struct text tune, bool adjacent);
    /* Whether what has been gathered is meant as a tune, and did not just open like one. */
    bool (*is_meant)(struct text tune);
};

/* The notation, made of whole lines, of a tune that the line opens; or NULL. */
const struct text_notation *notation_opened_by(struct text line);

#endif
