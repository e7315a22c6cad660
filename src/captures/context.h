/* What the text around a piece says: whether it goes on with another, its label, and its parties.
 */
#ifndef CONTEXT_H
#define CONTEXT_H

#include "pairing.h"

enum gap {
    GAP_WORDS = 1, /* anything that no joint has */
    GAP_QUOTE = 2,
    GAP_COMMA = 4,    /* or a colon, a dash or a tab */
    GAP_OPERATOR = 8, /* + . & or an escaped line end */
    GAP_BRACKET = 16, /* or a semicolon or a tag */
};

/* A set of enum gap. It stops at the first word, and at a comment. */
unsigned judge_gap(struct text gap);

/* Whether a comment opens here, in the middle of a line. */
bool opens_comment(struct text line, const char *at);

/* Whether the text before a string appends it to another, as in s += ". */
bool is_appending(struct text before);

/* Whether two lines open alike but for their digits, as the lines of one wrapped field do. */
bool is_alike(struct text one, struct text other);

void find_label(struct text before, char label[LABEL_SIZE]);

/* Sets the party from fields such as from= and [to:], or from a modem's +CMGR: "..","+4477..". */
void find_parties(struct text line, char party[PARTY_SIZE]);
bool is_modem_talk(struct text line);
void find_modem_party(struct text line, char party[PARTY_SIZE]);

#endif
