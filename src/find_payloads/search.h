/* Searches bytes of any length throughout, through a window that slides. */
#ifndef SEARCH_H
#define SEARCH_H

#include "receiver.h"

enum {
    SEARCHED_SIZE = LONGEST_MESSAGE /* of a window */
};

/* Text that was met among bytes. */
typedef void text_reader(void *context, struct text text, const struct origin *origin);

struct search {
    struct receiver *receiver;
    text_reader *read_text; /* NULL to look for bytes only */
    void *context;
    struct origin origin; /* of the first byte */
    bool by_chance;       /* the middle is like that of a binary file */
    bool warned;          /* of a damaged ringtone there; it lasts from one search to the next */
    bool in_constant;     /* an array or a string of a class file */
    bool in_packet;       /* so a message that reaches the end may go on elsewhere */
    size_t passed;        /* bytes before the window */
    size_t searched;      /* of the window */
};

/* Searches a window that is nearly full. Keeps what is still needed, and returns its size. */
size_t search_slide(struct search *search, uint8_t *window, size_t size);

/* Searches the last window. */
void search_rest(struct search *search, struct bytes window);

/* The same for bytes that fit one window, and may open with a message. */
void search_whole(struct search *search, struct bytes bytes);

/* Whether a search could find anything. */
bool has_marks(const struct search *search, struct bytes bytes);

#endif
