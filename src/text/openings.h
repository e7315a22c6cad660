/*
 * How a payload or its envelope opens, for each part of the finders that looks for one. Nearly all
 * payloads open 02 4A 3A, and an envelope names the port 1581. A new spelling needs a row in each
 * table.
 */
#ifndef OPENINGS_H
#define OPENINGS_H

#include "base/compiler.h"
#include "text.h"

/* Any payload that the format allows. */
static inline bool opens_payload(const uint8_t *bytes, size_t size)
{
    /* A small part count, the programming part, and then a sound, unicode or cancel part. */
    return size >= 3 && bytes[0] >= 2 && bytes[0] < '\t' && bytes[1] == 0x4A &&
           (bytes[2] >> 1 == 0x1D || bytes[2] == 0x44 || bytes[2] >> 1 == 0x05);
}

/* For the finder of tunes, which sends a line that opens like this to nok2rtttl. */
static const char *const line_openings[] = {"024a3a", "034a443a", "0605041581",  "0b05041581",
                                            "//sckl", "at+cmgs",  "messagetype:"};

/* For the audit: the first three bytes in hex, in decimal, among escapes and in base64. */
static const char *const spelled_openings[][3] = {
    {"02", "4a", "3a"}, {"03", "4a", "44"}, {"2,", "74,", "58,"}, {"2 ", "74 ", "58 "},
    {"02", "j:", ""},   {"02", "j%3a", ""}, {"a", "ko6", ""}};

/* The second byte of an opening, in any of its spellings. Compilers do a block of these at once. */
static inline uint8_t is_second_byte(const char *at)
{
    return (uint8_t)(((at[0] == '4') & ((at[1] | 0x20) == 'a')) |
                     ((at[0] == '7') & (at[1] == '4')) |
                     ((at[0] == 'J') & ((at[1] == ':') | (at[1] == '%'))) |
                     ((at[0] == 'k') & (at[1] == 'o')));
}

/*
 * For the sieve: what a spelling of some length, an opening, or the short end of a last part cannot
 * be without. H is a hex digit, P a colon or a dash, L the start of a number, and N no letter or
 * digit. Each set has 63 characters at most, and is matched by shift-and: a bit for each character.
 */
static const char *const sieve_patterns[2][20] = {
    {"HHHHHHHHHHHHHH", "HH HH HH ", "HHPHHPHHPHHP", "HHHH HHHH ", "024A", "024a", " 74 ", "5 4 21"},
    {"H,L", "H, L", "H),", "%HH", "SCKL", "sckl", "Ako6", "A0pE", "UEFY", "BQQV", "Ly9T",
     "A=", "1581", "=00N", "HH00N", ":00]", "r D"},
};

/* For the search of binary data. The marks of text come last. */
static const struct binary_mark {
    char bytes[8];
    uint8_t size, key; /* the key is the offset of two bytes that are rare together */
    enum {
        MARKS_SONG,
        MARKS_PORT,
        MARKS_ARRAY,
        MARKS_CLASS_STRING,
        MARKS_TEXT
    } kind;
} binary_marks[] = {
    {"\x02\x4A\x3A", 3, 0, MARKS_SONG},
    {"\x03\x4A\x44\x3A", 4, 0, MARKS_SONG},
    {"\x05\x04\x15\x81", 4, 2, MARKS_PORT},
    {"\x05\x04\x15\x8A", 4, 2, MARKS_PORT},
    {"\x00\x02\x15\x81", 4, 2, MARKS_PORT},
    {"\x00\x02\x15\x8A", 4, 2, MARKS_PORT},
    {"\xBC\x05\x59", 3, 0, MARKS_ARRAY},
    {"\xBC\x08\x59", 3, 0, MARKS_ARRAY},
    {"\xBC\x09\x59", 3, 0, MARKS_ARRAY},
    {"\xBC\x0A\x59", 3, 0, MARKS_ARRAY},
    {"\x05\x04\x15\xC2", 4, 2, MARKS_CLASS_STRING},
    {"024A3A", 6, 2, MARKS_TEXT},
    {"024a3a", 6, 2, MARKS_TEXT},
    {"034A443A", 8, 2, MARKS_TEXT},
    {"034a443a", 8, 2, MARKS_TEXT},
    {"0504158", 7, 5, MARKS_TEXT},
    {"%15%8", 5, 3, MARKS_TEXT},
    {"%02J", 4, 2, MARKS_TEXT},
    {"%02%4A", 6, 4, MARKS_TEXT},
    {"//SCKL", 6, 4, MARKS_TEXT},
    {"%2FSCKL", 7, 5, MARKS_TEXT},
};

#endif
