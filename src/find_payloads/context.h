/* What the text around a piece says: whether it goes on with another, its label, its parties. */
#ifndef CONTEXT_H
#define CONTEXT_H

#include "pairing.h"

enum gap {
    GAP_WORDS = 1,    /* anything that is none of these */
    GAP_COMMA = 2,    /* or a colon, a dash or a tab */
    GAP_OPERATOR = 4, /* + . & or an escaped line end */
    GAP_BRACKET = 8,  /* or a semicolon; or the next piece is in a field of another kind */
    GAP_APART = GAP_WORDS | GAP_BRACKET,
};

/* A set of enum gap. It stops at the first word. */
unsigned judge_gap(struct text gap);

/* Whether two lines open alike but for their digits, as the lines of one wrapped field do. */
bool is_alike(struct text one, struct text other);

void find_label(struct text before, char label[LABEL_SIZE]);

/* Sets the party from fields such as from= and [to:], or from a modem's +CMGR: "..","+4477..". */
void find_parties(struct text line, char party[PARTY_SIZE]);
bool is_modem_talk(struct text line);
void find_modem_party(struct text line, char party[PARTY_SIZE]);

#endif
