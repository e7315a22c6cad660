/* Files whose name or first line tells their language, and what only resembles a tune. */
#include "finders.h"

#define H ":d=4,o=5,b=125:"
#define HALF "Wren" H "c,8d#6"
#define WREN HALF ",e"
#define LARK "Lark" H "f,g"
#define ONE WREN "\n"
#define BOTH WREN "\n" LARK "\n"
#define COMMENTED "skipped the tune in this comment"
#define UNFINISHED "more may be added"

#define BEEP "Beep:d=4,o=6,b=125:c\n"
#define BEEP_START "\\x02\\x4A\\x3A\\x51\\x09\\x95\\x95\\xC0"
#define BEEP_END "\\x04\\x00\\x0B\\x1C\\xCA\\xEA\\x22\\x80\\x00"
#define WITH_AT "\\2J:MP\\310\\334\\4\\0\\17\\34\\312\\345\\bb\\n4\\@\\0"
#define T27 "T27:d=2,o=5,b=125:d#,16g,a6\n"

struct file {
    const char *name;
    struct sample sample;
};

static const struct file tunes[] = {
    /* C and its kin */
    {"a.c", {"f('\"', \"" WREN "\"); // \"" LARK "\"", ONE, COMMENTED}},
    {"a.c", {"f('\\'', '\"', 1'000, \"" WREN "\");/*\n\"" LARK "\"*/", ONE, COMMENTED}},
    {"A.INO", {"x\n\"" HALF "\"\n\",e\"", ONE, NULL}},
    {"a.cpp", {"x = R\"end(" HALF ",\ne)end\"; y = u8R\"(" LARK ")\";", BOTH, NULL}},
    {"a.cpp", {"x = R\"end(\n" WREN "\n", ONE, NULL}},
    {"a.c", {"x = u8\"" HALF "\" u8\",e\", y = L\"" LARK "\";", BOTH, NULL}},
    {"a.c", {"x = \"Tom &amp; I" H "c\";", "Tom &amp; I" H "c\n", NULL}},
    {"a.h", {"#define A \"" WREN "\"\nint a;\n# define B \\\n\"" LARK "\"\nB", BOTH, NULL}},
    {"a.c", {"x = \"" WREN "\"\n  tail;", ONE, UNFINISHED}},
    {"a.c",
     {"#if 0\n#ifdef A\n#else\n#endif\n\"" LARK "\"\n#else\n\"" WREN "\"\n#endif", ONE, COMMENTED}},
    {"a.c",
     {"x = \"" WREN "\";\n# if 0 /* off */\n\"" LARK "\",\n\"" LARK "\"", ONE,
      "comment, and 1 more; --comments"}},
    {"a.c", {"#if 01\nx = \"" WREN "\";\n#elif 0\n#endif", ONE, NULL}},
    {"a.c", {"x = \"" HALF ",\"\n#if 0\n\"\"\n#endif\n\"e\";", ONE, NULL}},
    {"a.c", {"x =\n#if A\n\"" WREN "\"\n#else\n\"" LARK "\"\n#endif\n;", BOTH, NULL}},
    {"a.c", {"x =\n#if A\n\"" WREN ",\"\n#else\n\"\"\n#endif\n;", ONE, UNFINISHED}},
    {"a.c", {"x =\n#if A\n\"" WREN "\"\n#endif\n\"\";", ONE, UNFINISHED}},
    {"a.cs", {"x = @\"C:\\\"; y = @\"" HALF "\" + @\",e\";", ONE, NULL}},
    {"a.java", {"f(\"" WREN "\" \"" LARK "\");", BOTH, NULL}},
    {"a.go", {"x := `\\`; y := `" HALF ",\ne`", ONE, NULL}},
    {"a.rs", {"fn f<'a>(x: &'a str) { g(r#\"" WREN "\"#, \"" LARK "\") }", BOTH, NULL}},
    {"a.js", {"s.split(/[\"/*]/); f('" WREN "'); a = b / 2; f('" LARK "'); // */ c", BOTH, NULL}},
    {"a.js", {"f(\"" WREN "\" || \"a\")", ONE, "notes"}},
    {"a.js", {"x = \"" WREN "\".repeat(4);", ONE, UNFINISHED}},
    {"a.js", {"x = \"" WREN "\".trim();", ONE, NULL}},
    {"a.jsx", {"return <p>" WREN "</p>;", ONE, NULL}},
    /* Scripts */
    {"a.py", {"x = '" WREN "' #'" LARK "'", ONE, COMMENTED}},
    {"a.py", {"x = 7 // 2; y = ('" HALF "' # c\n ',e')", ONE, NULL}},
    {"a.py", {"x = '" WREN "'\n'''no more'''", ONE, NULL}},
    {"a.py", {"x = '" WREN "' if a else r'\\'', '" LARK "'", BOTH, NULL}},
    {"a.py", {"x = ('" WREN ",') * n", ONE, UNFINISHED}},
    {"a.py", {"x = ','.join(['" HALF "', 'e'])", HALF "\n", "skipped these notes"}},
    {"a.py", {"x = {'t': '" WREN "', 'a': 'e'}", ONE, NULL}},
    {"a.py", {"x = f('" WREN "') + f('e')", ONE, NULL}},
    {"in", {"#!/usr/bin/env python3\n#" LARK "\nx = '" WREN "'", ONE, COMMENTED}},
    {"a.sh", {"play \"" WREN "\" \\\n \"x\" -- '" LARK "' #" LARK, BOTH, COMMENTED}},
    {"a.sh", {"echo 'a\\' $#; play '" WREN "' $'Dad\\'s" H "c'", WREN "\nDad's" H "c\n", NULL}},
    {"a.sh", {"play \"" WREN "\"$tail", ONE, UNFINISHED}},
    {"a.sh", {"cat <<-'END'\nit's\n" WREN "\n\tEND\n#" LARK "\necho 'x'", ONE, COMMENTED}},
    {"a.sh", {"x=$((1 << n))\n#" LARK "\nplay '" WREN "'", ONE, COMMENTED}},
    {"a.pl", {"s/'//; $n = $#a; f('" HALF "' . \",e\");\n#" LARK, ONE, COMMENTED}},
    {"a.pl", {"$x = \"A\\@B\\%" H "c\" x 2;", "A@B%" H "c\n", UNFINISHED}},
    {"a.pm", {"=head1 Dad's\n\n" WREN "\n\n=cut\n#" LARK "\nf('a');", ONE, COMMENTED}},
    {"a.pl", {"$x\n= 1;\n#" LARK "\n__DATA__\n#Wren" H "c", "#Wren" H "c\n", COMMENTED}},
    {"a.rb", {"=begin\n" LARK "\n=end\nx = '" HALF "' << ',e'", ONE, COMMENTED}},
    {"a.php",
     {"<p>Dad's</p>\n<?php\n#" LARK "\n?>\n<? f() ?>\n<p>" WREN "</p> it's", ONE, COMMENTED}},
    {"a.lua", {"--[[\n" LARK "]] x = '" HALF "' --c\n .. ',e' y = [[" LARK "]]", BOTH, COMMENTED}},
    {"a.sql", {"--" LARK "\nVALUES ('Dad''s" H "' || 'c');", "Dad's" H "c\n", COMMENTED}},
    {"a.bas", {"10 REM " LARK "\n20 T$ = \"" HALF "\" & \",e\" ' it's", ONE, COMMENTED}},
    /* Settings */
    {"a.yaml", {"a: " WREN " #\n#b: " LARK, ONE, COMMENTED}},
    {"a.yml", {"a: 'Dad''s\\t" H "c'\nb: \"A\\_B" H "c\"", "Dad's\\t" H "c\nA B" H "c\n", NULL}},
    {"a.yaml", {"- lambda: play(\"" WREN "\");", ONE, NULL}},
    {"a.yaml", {"a: >-\n  Wren" H "c,8d\n  #6,e\nb: 1\n#" LARK, ONE, COMMENTED}},
    {"a.yaml", {"a: |\nb: x > y\n  #" LARK "\nrtttl: " WREN, ONE, COMMENTED}},
    {"a.ini", {";" LARK "\ntune = " WREN " ; loud", ONE, COMMENTED}},
    {"a.toml", {"a = 'A\\t" H "c' #'" LARK "'", "A\\t" H "c\n", COMMENTED}},
    {"a.properties",
     {"!" LARK "\na\\:b : Wren\\:d\\=4,o=5,b=125:c,\\\n  8d\\#6,e\n" LARK, BOTH, COMMENTED}},
    {"a.properties", {"Wren" H "c, 8d#6, e", ONE, NULL}},
    {"a.html", {"Dad&#146;s" H "c", "Dad's" H "c\n", NULL}},
    {"a.html", {"<SCRIPT>\n/*" LARK "*/ f('" HALF "' +\n',e')</SCRIPT>", ONE, COMMENTED}},
    {"a.html", {"<script src=a/>\n<p>" WREN "</p><script></script>", ONE, NULL}},
    /* No language */
    {"in", {"play(1, \"" HALF "\"\n\",e\", 2);", ONE, NULL}},
    {"in", {"play(\n1, \"" HALF "\"\n\",e\");", ONE, NULL}},
    {"in", {"1,\"" WREN "\"\n\"x\",2", ONE, NULL}},
    {"in", {"x = \"Caf\\xE9\"\"e" H "c\";", "Caf\u00E9e" H "c\n", NULL}},
    {"in", {"rm \"$d\"/* a\nf \"" WREN "\"\nrm \"x\"/*\nls /*.tmp\nf \"" LARK "\" */", BOTH, NULL}},
    {"in", {"x = \"$a\"/* \"" LARK "\" */; y = \"" WREN "\";", ONE, COMMENTED}},
    {"in", {"play \"$a\" -- \"" WREN "\" \\\n  -- '" LARK "'", BOTH, NULL}},
    {"in", {"x = \"" WREN "\" -- \"" LARK "\"", ONE, COMMENTED}},
    {"in", {"f(\"" WREN "\") -- \"" LARK "\"", ONE, COMMENTED}},
    {"in", {"x = \"" WREN "\"\n  #ifdef A\n\",a\"", ONE, UNFINISHED}},
    {"in", {"x = \"" HALF "\"\n  # if it rings\n\",e\"", ONE, NULL}},
    {"in", {"x = \"" WREN "\" TAIL;", ONE, UNFINISHED}},
    {"in", {"x = \"" WREN "\" if a else b", ONE, NULL}},
    {"in", {"See [it](http://a.org/?n=1&t=" WREN "&x=2) or a.org/p?t=" LARK " too", BOTH, NULL}},
    {"in", {"http://a.org/#t=T" H "1c&,d", "T:d=4,o=5,b=125:1c&,d\n", NULL}},
    {"in", {"x = \"" WREN "\"; y = \"T" H "\" + notes;", ONE, "no notes"}},
    {"in", {"x = \"" WREN "\"; y = \"T" H "%s\";", ONE, "no notes"}},
    {"in", {"name:d=N,o=N,b=N:c,d\n" WREN, ONE, "shows the format"}},
    {"in", {"name" H "<notes>\n" WREN, ONE, "shows the format"}},
    {"in", {"T" H "\n", "", "has no notes; expected"}},
    {"in", {"T:d=x,o=5,b=125:c\n", "", "expected a duration"}},
};

START_TEST(a_file_is_read_by_its_language)
{
    assert_named_sample(&tunes[_i].sample, "rtttl2nok", tunes[_i].name);
}
END_TEST

static const struct file comments[] = {
    {"a.h", {"// x = \"" HALF "\"\n  //  \",e\";\ny = \"" LARK "\";", BOTH, NULL}},
    {"a.h", {"/*\n * " HALF ",\n * e\n */\n#if 0\n\"" LARK "\"\n#endif", BOTH, NULL}},
    {"a.h", {"/// " WREN "\n/* " LARK " */", BOTH, NULL}},
    {"a.c", {"x = \"" HALF "\" // " LARK "\n\",e\";", LARK "\n" ONE, NULL}},
    {"a.yaml", {"#rtttl: " WREN, ONE, NULL}},
    {"in", {"<!-- " WREN " --><p>" LARK "</p>", BOTH, NULL}},
};

START_TEST(comments_can_be_read_too)
{
    assert_named_sample(&comments[_i].sample, "rtttl2nok --comments", comments[_i].name);
}
END_TEST

static const struct file payloads[] = {
    {"a.c", {"x = \"" BEEP_START "\"\"" BEEP_END "\";", BEEP, NULL}},
    {"in", {"x = \"" BEEP_START "\"\"" BEEP_END "\";", BEEP, NULL}},
    {"in", {"$x = \"" WITH_AT "\";", T27, NULL}},
    {"a.pl", {"$x = \"\\x{2}J:Q\\t\\x{95}\\x95\\xC0" BEEP_END "\";", BEEP, NULL}},
    {"a.lua", {"x = '\\2J:Q\\t\\149\\149\\192" BEEP_END "'", BEEP, NULL}},
    {"a.sh", {"printf '" BEEP_START BEEP_END "'", BEEP, NULL}},
    {"a.c",
     {"x = {2, 'J', ':', 'Q', 9, 149, 149, 192, 4, 0, 11, 28, 202, 234, 34, 128, 0};", BEEP, NULL}},
    {"a.sql", {"VALUES ('\\x024a3a51099595c004000b1ccaea228000');", BEEP, NULL}},
};

START_TEST(bytes_are_read_by_their_language)
{
    assert_named_sample(&payloads[_i].sample, "nok2rtttl", payloads[_i].name);
}
END_TEST

#define BYTES(text) text, sizeof(text) - 1

static const struct {
    const char *bytes;
    size_t size;
    const char *tunes, *said;
} images[] = {
    {BYTES("\1\0\0\0" WREN "\0a=b:c\0" LARK "\0"), BOTH, ""},
    {BYTES("\1\0\0\0Caf\xE9" H "c\0"), "Caf\u00E9" H "c\n", ""},
    {BYTES("\1\0\0\0\x93\x81" WREN "\x95x\2"), ONE, "in(byte 6):1:1: warning: no zero bytes"},
    {BYTES("\1\0\0\0\2" WREN "\0"), ONE, "no zero bytes"},
    {BYTES("\xCA\xFE\0\0\0\1\0\x1B" WREN "\n\0"), ONE, ""},
    {BYTES("\xCA\xFE\0\0\0\1\0\x21" WREN ",a,b,c\n\0"), WREN ",a,b,c\n", ""},
    {BYTES("\1\0\0\0%s:d=%d,o=%d,b=%d:\0"), "", "found binary data"},
};

START_TEST(tunes_are_found_in_binary_data)
{
    const struct outcome outcome =
        run_command("rtttl2nok", "in", images[_i].bytes, images[_i].size);

    ck_assert_str_eq(outcome.out, images[_i].tunes);
    ck_assert_msg(*images[_i].said ? !!strstr(outcome.errors, images[_i].said) : !*outcome.errors,
                  "%s", outcome.errors);
}
END_TEST

START_TEST(a_tune_may_cross_the_blocks_of_a_uf2_file)
{
    static const char tune[] = WREN;
    char image[1024] = "UF2\n";

    memcpy(image + 32 + 256 - 21, tune, 21);
    memcpy(image + 512 + 32, tune + 21, sizeof tune - 21);
    ck_assert_str_eq(run_command("rtttl2nok", "in", image, sizeof image).out, ONE);
}
END_TEST

void add_language_tests(TCase *tests)
{
    ADD_TABLE(tests, a_file_is_read_by_its_language, tunes);
    ADD_TABLE(tests, comments_can_be_read_too, comments);
    ADD_TABLE(tests, bytes_are_read_by_their_language, payloads);
    ADD_TABLE(tests, tunes_are_found_in_binary_data, images);
    tcase_add_test(tests, a_tune_may_cross_the_blocks_of_a_uf2_file);
}
