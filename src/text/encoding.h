/* Telling how a file is encoded, and turning it into UTF-8. */
#ifndef ENCODING_H
#define ENCODING_H

#include "text.h"

enum {
    ENCODING_SAMPLE = 512 /* bytes */
};

struct encoding {
    unsigned unit; /* bytes: 1 for UTF-8 or Windows-1252, 2 for UTF-16, 4 for UTF-32 */
    bool big_endian;
    bool binary; /* no text at all */
};

/* Judges by the sample that opens a file, with or without a byte order mark. */
struct encoding encoding_detect(const uint8_t *bytes, size_t size);

/* Whether the bytes open as a ZIP does, as a MIDI file, or as captured packets. */
bool opens_archive(const uint8_t *bytes, size_t size);
bool opens_midi(const uint8_t *bytes, size_t size);    /* also in RIFF or MacBinary */
bool opens_packets(const uint8_t *bytes, size_t size); /* pcap or pcapng */

/*
 * Converts UTF-16 or UTF-32 into at most 2 * *size + 3 bytes, and returns their number. An
 * unfinished character stays at the front of `bytes` for the next call, unless this is the `last`.
 */
size_t wide_to_utf8(struct encoding encoding, uint8_t *bytes, size_t *size, bool last, char *text);

/* The first may say no to a short text. */
bool is_surely_ascii(struct text text);
bool is_utf8(struct text text);

/* Whether a title that was read as Windows-1252 looks as if it was in another code page. */
bool looks_misread(struct text title);

/* Writes at most three bytes for each, and returns the result. */
struct text windows_1252_to_utf8(struct text text, char *converted);

#endif
