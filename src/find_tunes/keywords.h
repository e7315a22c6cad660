/* The words by which collections of tunes name their fields, and what else surrounds a title. */
#ifndef KEYWORDS_H
#define KEYWORDS_H

#include "text/text.h"

/* What a key calls its value. */
enum topic {
    NO_TOPIC, /* there is no key */
    OTHER_TOPIC,
    TITLE_TOPIC,
    TEMPO_TOPIC,
};

enum topic topic_of(struct text key);

/* The topic of the key, as in "bpm": or title=, that ends the text. */
enum topic topic_before(struct text text);

/* Without the words at its end that name no tune, such as "Nokia Composer", nor punctuation. */
struct text without_keywords(struct text words);

/* Without the marks of a heading, a comment or a list, nor the columns before the last. */
struct text bare_title(struct text words);

/* Takes "160", "160 bpm" or "160):" off the end. */
bool take_last_number(struct text *text, uint32_t *number, bool *is_named);

/* Whether a line is words, perhaps after a key, and not code. */
bool is_words(struct text line);

#endif
