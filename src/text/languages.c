#include "languages.h"

#include "base/compiler.h"

/* clang-format off */
#define COMMENT(text, where) {A_COMMENT, text, .traits = (where)}
#define BLOCK_COMMENT(from, to) {A_COMMENT, from, to, .traits = MANY_LINES | MARGIN_STARS}
#define QUOTES(quote, with) {A_STRING, quote, quote, .traits = (with)}
#define RAW(before, from, to, with) {A_STRING, from, to, MANY_LINES | (with), before}
#define INSET(from, to, where) {AN_INSET, from, to, .traits = (where)}

#define C_COMMENTS COMMENT("//", 0), BLOCK_COMMENT("/*", "*/")
#define CHARACTERS {A_CHARACTER, "'", "'", .traits = BACKSLASHES}
#define PATTERNS {A_PATTERN, "/", "/", .traits = BACKSLASHES}
#define BOTH_QUOTES(with) QUOTES("\"", with), QUOTES("'", with)
#define LONG (BACKSLASHES | MANY_LINES)
#define TRIPLE_QUOTES QUOTES("\"\"\"", LONG), QUOTES("'''", LONG)
#define HERE_DOCUMENTS INSET("<<", "", NAMED_END)

const struct language javascript = {
    "js mjs cjs jsx ts mts tsx json jsonl ndjson json5 jsonc node deno", "+",
    ESCAPES_ANY_SIGN | MAY_HOLD_MARKUP | KEEPS_INDENTATION,
    .delimiters = {C_COMMENTS, BOTH_QUOTES(BACKSLASHES), QUOTES("`", LONG), PATTERNS}};

static const struct language languages[] = {
    {"c h cc cpp cxx hh hpp hxx ino pde", "+", JOINS_NEIGHBOURS | HAS_DIRECTIVES | KEEPS_INDENTATION,
     .delimiters = {C_COMMENTS, RAW("R", "\"", "\"", NAMED_END), QUOTES("\"", BACKSLASHES),
                    CHARACTERS}},
    {"java kt kts scala swift cs go", "+", HAS_DIRECTIVES,
     .delimiters = {C_COMMENTS, RAW("@", "\"", "\"", DOUBLED_QUOTES), QUOTES("\"\"\"", LONG),
                    QUOTES("\"", BACKSLASHES), QUOTES("`", MANY_LINES), CHARACTERS}},
    {"dart groovy gradle", "+", JOINS_NEIGHBOURS,
     .delimiters = {C_COMMENTS, TRIPLE_QUOTES, BOTH_QUOTES(BACKSLASHES)}},
    {"rs", "+", 0,
     .delimiters = {C_COMMENTS, RAW("r#", "\"", "\"#", 0), QUOTES("\"", LONG), CHARACTERS}},
    {"py pyw python micropython", "+", JOINS_NEIGHBOURS | KEEPS_INDENTATION,
     .delimiters = {COMMENT("#", 0), TRIPLE_QUOTES, BOTH_QUOTES(BACKSLASHES)}},
    /* A shell keeps the backslashes in '\x02', but printf and echo then undo them. */
    {"sh bash zsh ksh dash", "", JOINS_WORDS | KEEPS_INDENTATION,
     .delimiters = {COMMENT("#", AFTER_BLANK), RAW("$", "'", "'", BACKSLASHES),
                    QUOTES("'", LONG | RAW_END), QUOTES("\"", LONG), HERE_DOCUMENTS}},
    {"pl pm perl", ".", ESCAPES_ANY_SIGN,
     .delimiters = {COMMENT("#", 0), BOTH_QUOTES(LONG), PATTERNS, HERE_DOCUMENTS,
                    INSET("=", "=cut", OPENS_LINE), INSET("__data__", "\n", OPENS_LINE),
                    INSET("__end__", "\n", OPENS_LINE)}},
    {"rb ruby", "+ <<", JOINS_NEIGHBOURS | ESCAPES_ANY_SIGN,
     .delimiters = {COMMENT("#", 0), {A_COMMENT, "=begin", "\n=end", .traits = OPENS_LINE | MANY_LINES},
                    BOTH_QUOTES(LONG), PATTERNS, HERE_DOCUMENTS, INSET("__end__", "\n", OPENS_LINE)}},
    {"php phtml", ".", OPENS_IN_INSET,
     .delimiters = {INSET("?>", "<?", 0), C_COMMENTS, COMMENT("#", 0), BOTH_QUOTES(LONG),
                    HERE_DOCUMENTS}},
    {"lua luajit", "..", DECIMAL_ESCAPES,
     .delimiters = {BLOCK_COMMENT("--[[", "]]"), BLOCK_COMMENT("--[=[", "]=]"),
                    BLOCK_COMMENT("--[==[", "]==]"), COMMENT("--", 0), RAW(NULL, "[[", "]]", 0),
                    RAW(NULL, "[=[", "]=]", 0), RAW(NULL, "[==[", "]==]", 0),
                    BOTH_QUOTES(BACKSLASHES)}},
    {"sql", "|| +", 0,
     .delimiters = {COMMENT("--", 0), COMMENT("#", OPENS_LINE), BLOCK_COMMENT("/*", "*/"),
                    BOTH_QUOTES(LONG | DOUBLED_QUOTES), INSET("copy ", "\\.", OPENS_LINE)}},
    {"bas vb vbs", "& +", 0,
     .delimiters = {COMMENT("'", 0), COMMENT("rem ", AFTER_BLANK), COMMENT(";", OPENS_LINE),
                    QUOTES("\"", DOUBLED_QUOTES)}},
    {"yaml yml", "+", FREE_VALUES | NO_OCTAL,
     {COMMENT("#", AFTER_BLANK), QUOTES("\"", LONG | OPENS_VALUE),
      QUOTES("'", MANY_LINES | DOUBLED_QUOTES | OPENS_VALUE), INSET("|", NULL, AFTER_BLANK),
      INSET(">", NULL, AFTER_BLANK)},
     "_\xA0N\x85L\nP\n\t\t"},
    {"toml", "", 0,
     .delimiters = {COMMENT("#", 0), QUOTES("\"\"\"", LONG), QUOTES("'''", MANY_LINES),
                    QUOTES("\"", BACKSLASHES), QUOTES("'", 0)}},
    {"ini", "+", FREE_VALUES,
     .delimiters = {COMMENT(";", OPENS_LINE), COMMENT("#", OPENS_LINE), COMMENT("; ", AFTER_BLANK),
                    COMMENT("# ", AFTER_BLANK)}},
    {"properties", "", ESCAPED_VALUES | ESCAPES_ANY_SIGN,
     .delimiters = {COMMENT("#", OPENS_LINE), COMMENT("!", OPENS_LINE)}},
    {"html htm xhtml xml svg", .features = IS_MARKUP},
};
/* clang-format on */

static const struct language *language_named(struct text name)
{
    for (size_t i = 0; i < COUNT_OF(languages); i++)
        if (is_listed(name, languages[i].names))
            return &languages[i];
    return is_listed(name, javascript.names) ? &javascript : NULL;
}

const struct language *language_of(const char *file_name, struct text first_line)
{
    const char *dot = strrchr(file_name, '.');
    const struct language *language = dot ? language_named(text_of(dot + 1)) : NULL;

    if (!text_take(&first_line, "#!"))
        return language;
    /* As in #!/usr/bin/env python3 */
    for (first_line = text_first(first_line, 128); !language && !text_is_empty(first_line);) {
        const struct text word = text_take_until(&first_line, "/ ");

        language = language_named((struct text){word.start, text_span(word, LOWER)});
    }
    return language;
}
