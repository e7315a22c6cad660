/* Ringtones in logs, dumps, source code and prose. */
#include "finders.h"

/* The suites link to this sieve, which is the real one until a test takes that out. */
#define sift sift_in_earnest
#include "find_payloads/sieve.c" /* NOLINT(bugprone-suspicious-include) */
#undef sift

static bool lets_all_through;

struct text sift(struct text text);
struct text sift(struct text text)
{
    return lets_all_through ? text : sift_in_earnest(text);
}

/* One tone whole, and in two parts: its first 16 bytes and the rest. */
#define A "024A3A515DC995B80400171CCAE45861"
#define B "8A2AC49B4106162000"
#define P A B
#define UDH "06050415810000"
#define FIRST "0B0504158100000003070201"
#define SECOND "0B0504158100000003070202"
#define LIST_A "2, 74, 58, 81, 93, -55, -107, -72, 4, 0, 23, 28, -54, -28, 88, 97"
#define LIST_B "-118, 42, -60, -101, 65, 6, 22, 32, 0"
#define SPACED_A "02 4a 3a 51 5d c9 95 b8 04 00 17 1c ca e4 58 61"
#define SPACED_B "8a 2a c4 9b 41 06 16 20 00"
#define WREN "Wren:d=8,o=5,b=125:c,g,e6,4a#,p,2f\n"
#define SMPP(length, rest) "000000" length "0000000400000000000000010001013132000101343500" rest

static const struct sample samples[] = {
    /* Hex */
    {"I found this: " P ", what is it?", WREN, NULL},
    {"sent data=024A3A515DC995B804x00171CCAE45861" B " to 123", "",
     "1:29: error: expected a hex digit"},
    {"try " A " " B " thanks", WREN, NULL},
    {"[quote]here: " A "<br>\n" B "[/quote]", WREN, NULL},
    {"code:\n" A "\n" B " enjoy!", WREN, NULL},
    {"GET /tones/" P "/play HTTP/1.1", WREN, NULL},
    {"len=25 " SPACED_A " " SPACED_B, WREN, NULL},
    {"INSERT INTO t VALUES (1, X'" P "'), (2, 0x" P "), (3, '\\x" P "');", WREN WREN WREN, NULL},
    {"2026-12-20 03:13:36,447700900123," P ",200", WREN, NULL},
    {"2026-12-20 03:13:36 447700900123 " P, WREN, NULL},
    {P P, WREN WREN, NULL},
    {"s = \"024A\" + \"3A515DC995B80400171CCAE45861\" +\n  \"" B "\";", WREN, NULL},
    {"f(\"" A "\" // first\n  \"" B "\", 1);", WREN, NULL},
    {"s = \"" A "\";\ns += \"" B "\";", WREN, NULL},
    {"{\"log\":\"AT+CMGS=45\\n" UDH A "\\n" B "\"}", WREN, NULL},
    {"Text00 = " A "\nText01 = " B "\nCoding = 8bit", WREN, NULL},
    {"10:00:01 DEBUG: data: " SPACED_A "   .J:Q].........Xa\n"
     "10:00:02 DEBUG: data: " SPACED_B "                        .*..A.. .",
     WREN, NULL},
    {"d3486ae9136e7856bc42212385ea797094475802\nlog\n" P, WREN, "1:1: warning: found no ringtone"},
    {"return <<END;\n167\n169\n170\nEND\n" P, WREN, NULL},
    /* Lists */
    {"int[][] a = {\n{2, 74, 300},\n{6, 5, 4, 3, 2, 1, 0},\n{" LIST_A ",\n" LIST_B "}};", WREN,
     NULL},
    {"pack = bytes([0, 25, " LIST_A ", # head\n  " LIST_B ", 1, 2])", WREN, NULL},
    {"{ " LIST_A ", /* more\n to come */ " LIST_B " }", WREN, NULL},
    {"  .byte " LIST_A "\n  .byte " LIST_B, WREN, NULL},
    {"{2, 'J', ':', 0x51u8, $5D, &HC9, (byte) 0x95, 0xB8.toByte(), 04, 0, 23, 28, -54, -28, 88, "
     "0141, " LIST_B "}",
     WREN, NULL},
    {"udh = {6, 5, 4, 21, -127, 0, 0};\ndata = {" LIST_A ", " LIST_B "};", WREN, NULL},
    {"/* old:\n{" LIST_A "}\n*/\nx = {" LIST_A ", " LIST_B "}; // {" LIST_A "}", WREN,
     "4:120: warning: skipped the ringtone in this comment"},
    {"x = {" LIST_A ", 300, " LIST_B "};", "", "1:73: error: expected a byte"},
    {"x = {0, 9, " LIST_A "};", "", "of the payload at byte 2: the payload is cut short"},
    /* Escapes */
    {"b'\\x02J:Q]\\xc9\\x95\\xb8\\x04\\x00\\x17\\x1c\\xca\\xe4Xa'\n"
     "b'\\x8a*\\xc4\\x9bA\\x06\\x16 \\x00'",
     WREN, NULL},
    {"{\"m\": "
     "\"b'\\\\x02J:Q]\\\\xc9\\\\x95\\\\xb8\\\\x04\\\\x00\\\\x17\\\\x1c\\\\xca\\\\xe4Xa\\\\x8a*"
     "\\\\xc4\\\\x9bA\\\\x06\\\\x16 \\\\x00'\"}",
     WREN, NULL},
    {"\"\\2J:Q]\\311\\225\\270\\4\\0\\27\\34ÊäXa\\u008a*Ä\\u009bA\\u0006\\u0016 \\u0000\"", WREN,
     NULL},
    {"curl 'http://h/?udh=%06%05%04%15%81%00%00&text=%02J%3AQ%5D%C9%95%B8%04%00%17%1C%CA%E4Xa%8A*"
     "%C4%9BA%06%16+%00' -v",
     WREN, NULL},
    {"x?text=024A3A51%205DC995B8%200400171C%20CAE45861%208A2AC49B%2041061620%2000", WREN, NULL},
    /* Dumps */
    {"00000000  02 4a 3a 51 5d c9 95 b8  04 00 17 1c ca e4 58 61  |.J:Q].........Xa|\n"
     "00000010  8a 2a c4 9b 41 06 16 20  00                       |.*..A.. .|\n00000019",
     WREN, NULL},
    {"0000000 " SPACED_A "\n0000020 " SPACED_B "\n0000031", WREN, NULL},
    {"0000000 4a02 513a c95d b895 0004 1c17 e4ca 6158\n0000010 2a8a 9bc4 0641 2016 0000\n0000019",
     WREN, NULL},
    {"\t0x0030:  4500 024a 3a51 5dc9 95b8 0400 171c cae4  E..J:Q].........\n"
     "\t0x0040:  5861 8a2a c49b 4106 1620 00              Xa.*..A....",
     WREN, NULL},
    {"0000   " SPACED_A "\n0020   " SPACED_B, "", "cut short"},
    /* Base64 */
    {"{\"udh\":\"BgUEFYEAAA==\",\"data\":\"Ako6UV3JlbgEABccyuRYYYoqxJtBBhYgAA==\"}", WREN, NULL},
    {"Ako6UV3JlbgEABcc\nyuRYYYoqxJtBBhYg\nAA==", WREN, NULL},
    {"data:audio/x;base64,AAECSjpRXcmVuAQAFxzK5FhhiirEm0EGFiAAAQ==", WREN, NULL},
    {"x?d=Ako6UV3JlbgEABccyuRYYYoqxJtBBhYgAA%3D%3D", WREN, NULL},
    /* Records */
    {"[msg:9:" B "] [udh:12:" SECOND "]\n[msg:5:hello] [udh:6:050003070201]\n[msg:16:" A
     "] [udh:12:" FIRST "]",
     WREN, NULL},
    {"[{\"p\":\"" A "\",\"n\":100,\"q\":\"" FIRST "\"},{\"p\":\"" B "\",\"n\":1200,\"q\":\"" SECOND
     "\"}]",
     WREN, NULL},
    {"Data=" A "\nUDH=" FIRST "\nPid=00\n\nData=" B "\nUDH=" SECOND "\nPid=00", WREN, NULL},
    {"<h>" SECOND "</h>\n<pid>00</pid>\n<d>" B "</d>\n<h>" FIRST "</h>\n<pid>00</pid>\n<d>" A
     "</d>",
     WREN, NULL},
    {"1," FIRST ",447700900100," A "\n2," SECOND ",447700900100," B, WREN, NULL},
    {"udh=0504158100000003070201&d=" A "\nudh=0504158100000003070202&d=" B, WREN, NULL},
    {"#define UDH \"" UDH "\"\nconst char *h = \"//SCKL1581 \";\nx = \"" P "\";", WREN, NULL},
    {"[msg:26:" P "] [udh:7:" UDH "]", "", "the length that stands before"},
    {"at 10:00 udh=" FIRST " data=" A, "", "missing part 2 of 2"},
    {"at 10:00 udh=06050415820000 data=00480E01FFFFFFFFFF", "", "operator logo"},
    {"x = \"025A3A515DC995B80400171CCAE45861" B "\"", "", "unknown command part"},
    {"Remote number : \"+1\"\nUser Data Header : Nokia ringtone, ID (16 bit) 300, part 2 of "
     "2\n(hex: " B ")\n"
     "Remote number : \"+2\"\nUser Data Header : Nokia ringtone, ID (16 bit) 300, part 1 of "
     "2\n(hex: " A ")",
     "", "missing part"},
    {"User Data Header : Nokia ringtone, ID (16 bit) 300, part 2 of 2\n(hex: " B ")\n"
     "User Data Header : Concatenated (linked) message, ID (8 bit) 44, part 2 of 2\nSee you at "
     "1200\n"
     "User Data Header : Nokia ringtone, ID (16 bit) 300, part 1 of 2\n(hex: " A ")",
     WREN, NULL},
    /* Envelopes */
    {"00000042000000210000000000000001000101313200020241000101013400"
     "00000000000000F50019" P,
     WREN, NULL},
    {"got \"\\/\\/SCKL1581 " P "\" at 10", WREN, NULL},
    {"Text00 = 002F002F00530043004B004C00310035003800310020003000320034004100330041003400300030"
     "0034003000300030004200320030004300410045003500360030003500390038003000300030",
     ":d=8,o=5,b=160:16e,f\n", NULL},
    {"rx 000100038121F3000002E834\ntx " P, WREN, NULL},
    {"00000010000000150000000000000001\n" SMPP("45", "40000000000000F50020") UDH P
     "\n00000010800000150000000000000001",
     WREN, NULL},
    {SMPP("42", "00000000000000F5000004240019") P, WREN, NULL},
    {SMPP("46", "40000000000000F50021") UDH P, "", "cut short after 69 of its 70"},
    {SMPP("27", "000000000000000000026869"), "", "from 12 to 45 is text"},
    /* Near misses */
    {"udh=0504158100000003070201 data=" A "\nudh=0504158100000003070202 data=" B, WREN, NULL},
    {"data=" P "\nudh=06050415821582\n", WREN, NULL},
    {"data=" P " udh=06050415821582\n", "", "an operator logo"},
    {"02-4a\n3a-51\n5DC995B80400171CCAE45861" B, WREN, NULL},
    {"{(2), (74), (58), (81), 93, -55, -107, -72, 4, 0, 23, 28, -54, -28, 88, 97, " LIST_B "}",
     WREN, NULL},
};

START_TEST(a_sample_gives_its_tunes)
{
    assert_sample(&samples[_i], NOK2RTTTL);
}
END_TEST

START_TEST(the_sieve_loses_nothing)
{
    static struct page page, sifted;

    page.size = sifted.size = 0;
    page_add(&page, "and then: %s", samples[_i].input);

    struct outcome outcome = run_nok2rtttl(page.text, page.size);
    page_add(&sifted, "%s%s", outcome.out, outcome.errors);
    lets_all_through = true;
    outcome = run_nok2rtttl(page.text, page.size);
    lets_all_through = false;
    page.size = 0;
    page_add(&page, "%s%s", outcome.out, outcome.errors);
    ck_assert_str_eq(sifted.text, page.text);
}
END_TEST

/* Around the window's edges, and after a false start. */
START_TEST(binary_data_is_searched_throughout)
{
    static const uint8_t tone[] = "\x02\x4A\x3A\x51\x5D\xC9\x95\xB8\x04\x00\x17\x1C\xCA\xE4\x58\x61"
                                  "\x8A\x2A\xC4\x9B\x41\x06\x16\x20";
    static uint8_t bytes[3 << 19];
    static struct page expected;

    seed_random(_i);
    expected.size = 0;
    for (size_t at = 0; at < sizeof bytes; at++)
        bytes[at] = (uint8_t)(at < 2 ? 1 : random_below(256));
    for (size_t at = 8; at + 100 < sizeof bytes; at += 31 + random_below(_i == 0 ? 200 : 50000)) {
        memcpy(bytes + at - 3, tone, 3);
        memcpy(bytes + at, tone, sizeof tone);
        page_add(&expected, WREN);
    }

    const struct outcome outcome = run_nok2rtttl(bytes, sizeof bytes);
    ck_assert_str_eq(outcome.errors, "");
    assert_same_lines(outcome.out, expected.text);
}
END_TEST

/* Wren has zeros at 9 and 24. */
static void compile_array(struct page *code, bool keeps_zeros, size_t unknown)
{
    static const uint8_t tone[] = "\x02\x4A\x3A\x51\x5D\xC9\x95\xB8\x04\x00\x17\x1C\xCA\xE4\x58\x61"
                                  "\x8A\x2A\xC4\x9B\x41\x06\x16\x20";

    code->size = 0;
    page_add(code, "\xCA\xFE\xBA\xBE%c%c%c\x2E\x10%c\xBC\x08", 0, 0, 0, (int)sizeof tone);
    for (size_t i = 0; i < sizeof tone; i++)
        if (tone[i] != 0 || keeps_zeros)
            page_add(code, i == unknown ? "\x59\x10%c\xB2\x01%c\x54" : "\x59\x10%c\x10%c\x54",
                     (int)i, tone[i]);
    page_add(code, "\xB3\x01\x01\xB1");
}

START_TEST(an_array_in_a_class_may_lack_its_zeros_but_no_other_byte)
{
    static struct page code;

    compile_array(&code, _i, SIZE_MAX);
    ck_assert_str_eq(run_nok2rtttl(code.text, code.size).out, WREN);
    ck_assert_str_eq(run_nok2rtttl(code.text, code.size - 20).out, "");
    compile_array(&code, _i, 20);
    ck_assert(strstr(run_nok2rtttl(code.text, code.size).errors, "cut short"));
}
END_TEST

void add_capture_tests(TCase *tests)
{
    ADD_TABLE(tests, a_sample_gives_its_tunes, samples);
    ADD_TABLE(tests, the_sieve_loses_nothing, samples);
    tcase_add_loop_test(tests, binary_data_is_searched_throughout, 0, 3);
    tcase_add_loop_test(tests, an_array_in_a_class_may_lack_its_zeros_but_no_other_byte, 0, 2);
}
