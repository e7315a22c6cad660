/* Files as programs write them: records of a value among other fields. */
#include "finders.h"

enum {
    MOST_FIELDS = 4
};

static const char *const noises[] = {
    "5",          "16",        "4",           "",           "it's loud",  "say \"hi\"",
    "#1 hit",     "# not one", "/* maybe",    "done */",    "text/*",     "http://example.org/a#b",
    "12\" vinyl", "`tick",     "a, b and c",  "one; two",   "x | y",      "<b>new</b>",
    "R&B",        "-- none",   "C:\\tones\\", "// slashes", "2026-12-20", "447700900123",
    "ok",         "Maria",     "50% off",     "{json}",     "[1]",        "Zo\u00EB"};

static const char *any_noise(void)
{
    return noises[random_below(COUNT_OF(noises))];
}

/* Pairs of a character and what stands for it. */
static const char *const backslashed[] = {"\"", "\\\"", "\\", "\\\\", NULL};
static const char *const backslashed_apostrophes[] = {"'", "\\'", "\\", "\\\\", NULL};
static const char *const doubled[] = {"\"", "\"\"", NULL};
static const char *const doubled_apostrophes[] = {"'", "''", NULL};
static const char *const entities[] = {"&",    "&amp;", "<",      "&lt;", ">",
                                       "&gt;", "\"",    "&quot;", NULL};
static const char *const shell_apostrophes[] = {"'", "'\\''", NULL};

static void put_character(struct page *page, char character, const char *const *escapes)
{
    while (*escapes && **escapes != character)
        escapes += 2;
    page_add(page, "%s", *escapes ? escapes[1] : (char[]){character, '\0'});
}

static void put_escaped(struct page *page, const char *text, const char *const *escapes)
{
    for (; *text; text++)
        put_character(page, *text, escapes);
}

/* In the texts around a field, @ stands for its key. */
static const struct layout {
    const char *head, *opening, *before, *after, *between, *closing, *next, *tail;
    const char *const *escapes;
} layouts[] = {
    {"", "{", "\"@\":\"", "\"", ",", "}\n", "", "", backslashed},
    {"[\n", "  {\n", "    \"@\": \"", "\"", ",\n", "\n  }", ",\n", "\n]\n", backslashed},
    {"{\"rows\": [", "[", "\"", "\"", ", ", "]", ", ", "]}", backslashed},
    {"<?xml version=\"1.0\"?>\n<all>\n", " <row>\n", "  <@>", "</@>\n", "", " </row>\n", "",
     "</all>\n", entities},
    {"<all>", "<row ", "@=\"", "\"", " ", "/>", "", "</all>", entities},
    {"<table>\n", "<tr>", "<td>", "</td>", "", "</tr>\n", "", "</table>\n", entities},
    {"BEGIN;\n", "INSERT INTO t VALUES (", "'", "'", ", ", ");\n", "", "COMMIT;\n",
     doubled_apostrophes},
    {"INSERT INTO t VALUES\n", "(", "'", "'", ",", ")", ",\n", ";\n", doubled_apostrophes},
    {"", "2026-12-20 10:00:00,123 INFO sent ", "@=\"", "\"", " ", "\n", "", "", backslashed},
    {"", "Dec 20 10:00:00 gateway sms[41]: {", "'@': '", "'", ", ", "}\n", "", "",
     backslashed_apostrophes},
    {"#!/bin/sh\n", "send ", "--@ '", "'", " ", "\n", "", "", shell_apostrophes},
    {"", "./send ", "'", "'", " ", " # again\n", "", "", shell_apostrophes},
};

struct records {
    const char *const *values;
    size_t count, fields;
    size_t column; /* of the value */
};

static const char *key_of(const struct records *records, size_t field)
{
    static const char *const keys[MOST_FIELDS] = {"id", "note", "owner", "rating"};

    return field == records->column ? "content" : keys[field];
}

static const char *field_of(const struct records *records, size_t row, size_t field)
{
    return field == records->column ? records->values[row] : any_noise();
}

static void in_layout(struct page *page, const struct records *records)
{
    const struct layout *layout = &layouts[random_below(COUNT_OF(layouts))];

    for (size_t row = 0; row < records->count; row++) {
        page_add(page, "%s%s", row == 0 ? layout->head : layout->next, layout->opening);
        for (size_t field = 0; field < records->fields; field++) {
            const char *const key[] = {"@", key_of(records, field), NULL};

            put_escaped(page, layout->before, key);
            put_escaped(page, field_of(records, row, field), layout->escapes);
            put_escaped(page, layout->after, key);
            page_add(page, "%s", field + 1 < records->fields ? layout->between : layout->closing);
        }
    }
    page_add(page, "%s", layout->tail);
}

static void in_table(struct page *page, const struct records *records)
{
    const char special[] = {",;\t|"[random_below(4)], '"', '\0'};
    const bool quotes_all = random_below(2);
    const char *line_end = random_below(2) ? "\r\n" : "\n";
    const bool lacks_headings = random_below(4) == 0;

    for (size_t row = lacks_headings; row <= records->count; row++) {
        if (lacks_headings && records->column > 0) /* or the row could be a tune with its name */
            page_add(page, "%zu%c", row, *special);
        for (size_t field = 0; field < records->fields; field++) {
            const char *text =
                row == 0 ? key_of(records, field) : field_of(records, row - 1, field);
            const char *quote = quotes_all || strpbrk(text, special) ? "\"" : "";

            page_add(page, "%.*s%s", field > 0, special, quote);
            put_escaped(page, text, doubled);
            page_add(page, "%s", quote);
        }
        page_add(page, "%s", line_end);
    }
}

/* A comment goes between the two halves of a joint. */
static const struct {
    const char *opening, *joint[2], *comment, *closing;
    const char *const *escapes;
} languages[] = {
    {"const char *t = \"", {"\"", "\n    \""}, " // %s.", "\";\n", backslashed},
    {"static const char t[] =\n    \"",
     {"\"\n", "    \""},
     "    /* part two */\n",
     "\";\n",
     backslashed},
    {"String t = \"", {"\" +", "\n        \""}, " // %s.", "\";\n", backslashed},
    {"play(7, \"", {"\"", "\n    + \""}, " /* more */", "\", 5);\n", backslashed},
    {"t = ('", {"'", "\n     '"}, "  # %s.", "')\n", backslashed_apostrophes},
    {"t = \"", {"\" \\", "\n    \""}, "", "\"\n", backslashed},
};

static void in_source(struct page *page, const struct records *records)
{
    const size_t kind = random_below(COUNT_OF(languages));

    for (size_t i = 0; i < records->count * records->fields; i++) {
        page_add(page, "%s", languages[kind].opening);
        for (const char *at = field_of(records, i / records->fields, i % records->fields); *at;) {
            put_character(page, *at++, languages[kind].escapes);
            if (!*at || (*at & 0xC0) == 0x80 || random_below(24) > 0)
                continue;
            page_add(page, "%s", languages[kind].joint[0]);
            page_add(page, random_below(3) == 0 ? languages[kind].comment : "", any_noise());
            page_add(page, "%s", languages[kind].joint[1]);
        }
        page_add(page, "%s", languages[kind].closing);
    }
}

void save_somehow(struct page *page, const char *const *values, size_t count)
{
    static void (*const savers[])(struct page *, const struct records *) = {in_layout, in_layout,
                                                                            in_table, in_source};
    const size_t fields = 2 + random_below(MOST_FIELDS - 1);

    savers[random_below(COUNT_OF(savers))](
        page, &(struct records){values, count, fields, random_below(fields)});
}
