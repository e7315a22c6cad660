/* Tunes in source code, markup and prose. */
#include <stdio.h>

#include "finders.h"

#define H ":d=4,o=5,b=125:"
#define WREN "Wren" H "c,8d#6,e"
#define LARK "Lark" H "f,g"
#define BOTH WREN "\n" LARK "\n"

static const struct sample samples[] = {
    /* Strings */
    {"x = F(\"" WREN "\"); y = L\"" LARK "\";", BOTH, NULL},
    {"s.split('\"');return\"" WREN "\"}f(b'" LARK "')", BOTH, NULL},
    {"play \"" WREN "\" \"" LARK "\"", BOTH, NULL},
    {"\"" WREN "\"\n\"" LARK "\"\n", BOTH, NULL},
    {"x = \"" WREN "\\n" LARK "\\n\";", BOTH, NULL},
    {"x = \"" WREN "\\r\\n\"\n  \"" LARK "\\r\\n\";", BOTH, NULL},
    {"{\"a\":\"{\\\"t\\\":\\\"" WREN "\\\"}\"}", WREN "\n", NULL},
    {"id,tune\n1,\"" WREN "\",x\n2,\"" LARK "\",y\n", BOTH, NULL},
    {"1,\"{\"\"t\"\":\"\"" WREN "\"\"}\"", WREN "\n", NULL},
    {"<a title=\"it's\" onclick=\"play('" WREN "')\" data-t='" LARK "'>", BOTH, NULL},
    {"<a t=\"{&quot;x&quot;:&quot;" WREN "&quot;}\">", WREN "\n", NULL},
    {"Try \u201C" WREN "\u201D or `" LARK "`.", BOTH, NULL},
    {"#define SONG \"" WREN "\"\n# define B \"" LARK "\"", BOTH, NULL},
    {"/* door */ x = \"" WREN "\"; // it's \"loud\"", WREN "\n", NULL},
    {"{\"Wren\": \"d=4,o=5,b=125:c,d\"}", H "c,d\n", NULL},
    {"x = \"T:d4,o5,b125:c,d\", y = \"U::c,d\"", "T" H "c,d\nU:d=4,o=6,b=63:c,d\n", NULL},
    /* Joints */
    {"x = \"Wren" H "\" // verse\n  // chorus\n\n  \"c,8d\" /* ! */ \"#6,e\";", WREN "\n", NULL},
    {"$x = 'Wren:d=4,' .\n 'o=5,b=125:c,' . \"8d#6,e\";", WREN "\n", NULL},
    {"x = \"Wren\"\n  + \":d=4,o=5,b=125:c,\"\n  + \"8d#6,e\";", WREN "\n", NULL},
    {"x = \"Wren" H "c,\\\n8d#6,e\"", WREN "\n", NULL},
    {"#define X \"Wren" H "c,\" \\\n  \"8d#6,e\"", WREN "\n", NULL},
    {"x = \"Wren" H "c,\" & _\n  \"8d#6,e\"", WREN "\n", NULL},
    {"s = \"Wren" H "c,\";\ns += \"8d#6,e\";", WREN "\n", NULL},
    {"x = \"\"\"Wren" H "c,\n8d#6,e\"\"\"", WREN "\n", NULL},
    {"x = '''\n" WREN "\n" LARK "'''\nprint(a, b)", BOTH, NULL},
    {"- rtttl: \"Wren" H "c,\n    8d#6,e\"\n- delay: 1s", WREN "\n", NULL},
    {"x = `Wren" H "c,\n  8d#6,e`;", WREN "\n", NULL},
    {"x = \"Wr\" + \"en" H "c,8d#6,e\"", WREN "\n", NULL},
    {"play \"kitchen\" \"" WREN "\"", WREN "\n", NULL},
    {"x = \"" WREN "\" + rest", WREN "\n", "more may be added"},
    {"x = [\"" WREN ",\", \"f,g,a\"]", WREN "\n", "1:39: warning: skipped these notes"},
    {"x = [\"" WREN ",\",\n  \"f,g,a\"]", WREN "\n", "2:4: warning: skipped these notes"},
    {"#define T \"" WREN ",\" REFRAIN", WREN "\n", "more may be added"},
    {"x = \"" WREN ",\"\n#if LONG\n\"f,g\"\n#endif", WREN "\n",
     "3:2: warning: skipped these notes"},
    {"x = \"" WREN "\";\n\n\nint a[] = {\n  1e2, 1e3, 2e3,\n  1e100, 1e101};", WREN "\n", NULL},
    {".. versionadded:: 1.22\n\n" WREN, WREN "\n", NULL},
    /* A mark among the notes does not cut them short. */
    {WREN " || f,g", "", "error"},
    {"\"" WREN ",\"f,g\"", WREN "\n", "skipped these notes"},
    {"play(\"" WREN " # door\")", WREN "\n", NULL},
    {WREN ",`f", "", "error"},
    {WREN " // f,g", WREN "\n", "skipped these notes"},
    {WREN ", /* again */ f,g", WREN ",f,g\n", NULL},
    {"T:Tempo=125:4g2 | 8.#a2", "", "error"},
    {"<p>Wren" H "c,8d#6,<b>e</b></p>", WREN "\n", NULL},
    {"A" H "c|B" H "d", "A" H "c\nB" H "d\n", NULL},
    /* Escapes */
    {"'Dad\\'s" H "c' + 'x'", "", "error"},
    {"x('Dad\\'s" H "c')", "Dad's" H "c\n", NULL},
    {"INSERT INTO t VALUES ('Dad''s" H "c');", "Dad's" H "c\n", NULL},
    {"7,\"\"\"Jaws\"\" 2" H "c\"", "\"Jaws\" 2" H "c\n", NULL},
    {"x = \"Caf\\u00e9 \\xC3\\xA9\\351\\/" H "c\\u0023,\\td\"", "Café éé/" H "c#,d\n", NULL},
    {"<td>R&amp;B Caf&eacute;" H "c&#35;</td>", "R&B Café" H "c#\n", NULL},
    {"<a dir=\"C:\\\" t=\"&lt;3" H "c\"/>", "<3" H "c\n", NULL},
    {"\"\"\"Jaws\"\" 2" H "c\";\"say \"\"hi\"\"\"", "\"Jaws\" 2" H "c\n", NULL},
    /* Margins */
    {"<li>" WREN "</li><li><b>" LARK "</b></li>", BOTH, NULL},
    {"<p>Wren" H "c,<br>\n8d#6,<br/>e</p>", WREN "\n", NULL},
    {WREN "<br>" LARK "<br>", BOTH, NULL},
    {"<t><![CDATA[" WREN "]]></t>\n[code]" LARK "[/code]", BOTH, NULL},
    {"| 1 | " WREN " | x |\n| 2 | " LARK " | y |", BOTH, NULL},
    {"> " WREN "\n\u2022 " LARK, BOTH, NULL},
    {"DOOR_TUNE=" WREN "\nsong = " LARK " ; evening", BOTH, NULL},
    {"a:\n  door: " WREN "\n  b: 5\n  c: d, e\n  Bell: " LARK " // x", BOTH, "took what precedes"},
    {"rtttl: >-\n  Wren" H "c,\n  8d#6,e\nid: a", WREN "\n", NULL},
    {"1. " WREN "\n2. " LARK, BOTH, "1:4: warning: took what precedes"},
    {"doorbell: " WREN, WREN "\n", "took what precedes"},
    {WREN "; " LARK, BOTH, NULL},
    /* Comments */
    {"#x = \"" WREN "\"\n" LARK, LARK "\n", "in this comment"},
    {"f(\"" LARK "\"); // was \"" WREN "\"", LARK "\n", "in this comment"},
    {"<!-- " WREN " -->\n-- " WREN "\n" LARK, LARK "\n", "in this comment"},
    {"// " WREN, "", "no tune but in a comment"},
    /* Names that are no surroundings */
    {"\"Jaws\" theme" H "c", "\"Jaws\" theme" H "c\n", NULL},
    {"'Til Dad's \\n" H "c", "'Til Dad's \\n" H "c\n", NULL},
    {"5. Sinfonie" H "c\n1,2,3Sup" H "c", "5. Sinfonie" H "c\n1,2,3Sup" H "c\n", NULL},
    {"Hark,The" H "c\nKurdo=Ku" H "c", "Hark,The" H "c\nKurdo=Ku" H "c\n", NULL},
    {"* Star *" H "c\n--Wren--" H "c", "* Star *" H "c\n--Wren--" H "c\n", NULL},
    {"<Intro>" H "c #6, d #", "<Intro>" H "c#6,d#\n", NULL},
    {"Abba: Mamma" H "c", "Abba_ Mamma" H "c\n", "colon"},
    {"$ Wren" H "c\n$ play Lark" H "d", "$ Wren" H "c\nLark" H "d\n", "2:8: warning: took what"},
    {"\"A\" b::c", "\"A\" b:d=4,o=6,b=63:c\n", NULL},
    /* Damage */
    {"\n  x = \"é\\t" H "c,\" +\n\t\"d,8x\"", "", "3:5: error: '8x'"},
    {"x = \"Wren:d=4,o=5,b=125c,d\"", "", "error"},
    {"x = \"Wren:d=4,o=x,b=125:c,d\"", "", "1:15: error"},
    {"* Wren" H "c,\n  5d,e", "", "2:3: error"},
    {"Wren" H "c,d\"e,f", "", "1:22: error"},
    {"Wren" H "c,d Lark" H "e", "", "error"},
    {"Wren" H "c,\n2\nd,e", "Wren" H "c,2d,e\n", "2:1: warning"},
    {"Wren" H "c\n.\n", "Wren" H "c.\n", "2:1: warning"},
    {"Wren" H "c,\n#\nd,e", "Wren" H "c,d,e\n", "2:1: warning"},
    /* No tunes */
    {"x = 'integer :: a, b, c';\nuse a::{e::f, g::h};\n" LARK, LARK "\n", NULL},
    {"package Encode::TW;\nuse utf8;\n31D2 31D3 4E3F\n" LARK, LARK "\n", NULL},
    {"theme: minimal\n" LARK, LARK "\n", NULL},
    {"printf(\"%s:d=%d,o=%d,b=%d:\");\nputs(\"Defaults: d=4, o=6, b=63\");\n" LARK, LARK "\n",
     NULL},
    {"mac = \"00:d4:a5:b2\"; t = \"" LARK "\"; f(d=4,o=5,b=125);", LARK "\n", NULL},
    /* Near misses */
    {"x = \"Wren: d=4,o=5,b=125 c,d,e\";", "", "expected a second colon"},
    {"x = \"" WREN "\"; y = \"8x1 8y1 4z1 4w1 8x2\";", WREN "\n", NULL},
    {"x = \" \" + \"" WREN "\";", WREN "\n", NULL},
    {"<p> <b>" WREN "</b></p>", WREN "\n", NULL},
    {"x = \"Wren:o=5,d=4,b=125:c,d,\" + more;", "Wren" H "c,d\n", "more may be added"},
    {"s = \"Wren" H "c,d,\";\ns = \"e,f\";", "Wren" H "c,d\n", "2:6: warning: skipped these notes"},
    {"<pre>\nTom &amp; Jerry" H "c,d&#35;\n</pre>", "Tom & Jerry" H "c,d#\n", NULL},
    {WREN "\nset d=4 and o=5 first\n" LARK, BOTH, "2:1: warning: skipped this line"},
    {"Wren" H "c,8d\n# \n6,e\n", WREN "\n", NULL},
    {"smile :)\nTempo: 125\n8e1 8g1 8a1 8c1\n", ":d=8,o=5,b=125:e,g,a,c\n",
     "1:1: warning: skipped"},
    {"1) Hello\nTempo: 125\n8e1 8g1 8a1 8c1\n", "Hello:d=8,o=5,b=125:e,g,a,c\n", "took 'Hello'"},
    {"BEAT:125\nMELODY:c2d2\nthat is all\n", H "c,d\n", "3:1: warning: skipped this line"},
    {"x = 'Dad's " WREN "';", "Dad's " WREN "\n", NULL},
};

START_TEST(a_sample_gives_its_tunes)
{
    assert_sample(&samples[_i], RTTTL2NOK);
}
END_TEST

static const struct {
    const char *before, *after;
    const char *joint; /* what may break the tune anywhere after its name; or NULL */
} surroundings[] = {
    {"const char t[] PROGMEM = \"", "\"; // door\n", "\"\n    \""},
    {"String t = \"", "\";\n", "\" +\n    \""},
    {"play(\"", "\", 1);\n", "\"\n    + \""},
    {"$t = '", "';\n", "' . '"},
    {"t = ('", "')\n", "'  # more\n     '"},
    {"t = \"", "\"\n", "\\\n"},
    {"{\"id\":1,\"tune\":\"", "\",\"n\":2}", NULL},
    {"    - rtttl.play: '", "'\n", NULL},
    {"    - rtttl.play: ", " # at dusk\n", NULL},
    {"rtttl: ", "\n", NULL},
    {"* ", "\n", NULL},
    {"- `", "` is nice\n", NULL},
    {"<li>", "</li>", NULL},
    {"<tone id=\"1\" text=\"", "\"/>\n", NULL},
    {"7,\"", "\",x\n", NULL},
};

START_TEST(any_tune_in_any_surroundings_reads_as_it_does_bare)
{
    static struct page page, expected;

    seed_random(_i);
    page.size = expected.size = 0;
    for (int round = 0; round < 60; round++) {
        const struct nok_song song = random_song(40, 8);
        const char *tune = text_of_song(&song);
        const size_t kind = random_below(COUNT_OF(surroundings));

        page_add(&expected, "%s\n", tune);
        page_add(&page, "%s", surroundings[kind].before);
        for (const char *at = tune; *at; at++) {
            if (surroundings[kind].joint && at > strchr(tune, ':') && random_below(12) == 0)
                page_add(&page, "%s", surroundings[kind].joint);
            page_add(&page, "%c", *at);
        }
        page_add(&page, "%s\n", surroundings[kind].after);
    }

    const struct outcome outcome = run_rtttl2nok(page.text);
    ck_assert_msg(*outcome.errors == '\0', "%.900s", outcome.errors);
    assert_same_lines(outcome.out, expected.text);
}
END_TEST

/* A space at its end keeps a line off the fast path. */
START_TEST(the_fast_path_reads_as_the_plain_one)
{
    static struct page page, fast;

    for (int place = 0; place < (int)strlen(WREN); place++) {
        page.size = fast.size = 0;
        page_add(&page, "%.*s%c%s", place, WREN, _i, &(WREN)[place]);

        struct outcome outcome = run_rtttl2nok(page.text);
        page_add(&fast, "%s%.20s", outcome.out, outcome.errors);
        page_add(&page, " ");
        outcome = run_rtttl2nok(page.text);
        page_add(&fast, "%c%s%.20s", 0, outcome.out, outcome.errors);
        ck_assert_str_eq(fast.text, strchr(fast.text, 0) + 1);
    }
}
END_TEST

START_TEST(a_name_keeps_any_mark_or_gets_a_warning)
{
    static struct page page;

    for (int place = 0; place <= 4; place += 2) {
        page.size = 0;
        page_add(&page, "%.*s%c%s" H "c\n", place, "WrEn", _i, &"WrEn"[place]);

        const struct outcome outcome = run_rtttl2nok(page.text);
        const bool is_doubt = strchr(place == 0 ? ":>" : place == 2 ? ":;|" : "", _i);

        if (place == 4 && _i == ':')
            continue; /* a blank field */
        ck_assert_msg(is_doubt ? *outcome.errors
                               : !*outcome.errors && !strcmp(outcome.out, page.text),
                      "%s gave %s%s", page.text, outcome.out, outcome.errors);
    }
}
END_TEST

void add_tune_tests(TCase *tests)
{
    ADD_TABLE(tests, a_sample_gives_its_tunes, samples);
    tcase_add_loop_test(tests, any_tune_in_any_surroundings_reads_as_it_does_bare, 0, 20);
    tcase_add_loop_test(tests, the_fast_path_reads_as_the_plain_one, ' ', '~' + 1);
    tcase_add_loop_test(tests, a_name_keeps_any_mark_or_gets_a_warning, '!', '~' + 1);
}
