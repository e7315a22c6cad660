/* pcap and pcapng. Each packet is searched by itself, since framing must not pass for notes. */
#ifndef PACKETS_H
#define PACKETS_H

#include "search.h"
#include "text/input.h"

/* `search` is that of the whole input, and `room` has SEARCHED_SIZE bytes. */
void search_packets(struct input *input, const struct search *search, uint8_t *room);

#endif
