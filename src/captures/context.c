#include "context.h"

bool opens_comment(struct text line, const char *at)
{
    const struct text rest = {at, line.end};

    if (at > line.start && *at == '/' && !is_one_of((uint8_t)at[-1], " \t;,{}[])+/"))
        return false;

    const struct text before = text_trim(text_last((struct text){line.start, at}, 64));
    const bool after_code =
        text_is_empty(before) || is_one_of((uint8_t)before.end[-1], ";,{}[])\"'+/");

    if (text_starts_with(rest, "/*"))
        return after_code;
    if (text_starts_with(rest, "//"))
        return after_code && !text_starts_with(rest, "//sckl") &&
               (at == line.start || is_one_of((uint8_t)at[-1], " \t;,"));
    return *at == '#' && after_code &&
           (at == line.start || (at[-1] == ' ' && !is_one_of((uint8_t)before.end[-1], "])")));
}

/* Takes what starts with one of < \ b / #, and returns its kind. */
static unsigned take_phrase(struct text *gap)
{
    static const struct {
        const char *text;
        unsigned kind;
    } phrases[] = {{"<br>", 0},           {"<br/>", 0},          {"<br />", 0},
                   {"\\n", GAP_OPERATOR}, {"\\r", GAP_OPERATOR}, {"\\", GAP_OPERATOR},
                   {"b'", GAP_QUOTE},     {"b\"", GAP_QUOTE}};
    const bool tag = text_starts_with(*gap, "</");

    if (tag || *gap->start == '#' || text_starts_with(*gap, "//") || text_starts_with(*gap, "/*")) {
        const char *end = text_starts_with(*gap, "/*") ? text_search(*gap, "*/") : NULL;

        gap->start = end ? end + 2 : gap->end;
        return tag ? GAP_BRACKET : 0;
    }
    for (size_t i = 0; i < COUNT_OF(phrases); i++)
        if (text_take(gap, phrases[i].text))
            return phrases[i].kind;
    return is_blank(text_next(gap)) ? 0 : GAP_WORDS;
}

unsigned judge_gap(struct text gap)
{
    static const uint8_t signs[UINT8_MAX + 1] = {
        ['"'] = GAP_QUOTE,    ['\''] = GAP_QUOTE,   [','] = GAP_COMMA,    [':'] = GAP_COMMA,
        ['-'] = GAP_COMMA,    ['\t'] = GAP_COMMA,   ['+'] = GAP_OPERATOR, ['.'] = GAP_OPERATOR,
        ['&'] = GAP_OPERATOR, ['_'] = GAP_OPERATOR, [';'] = GAP_BRACKET,  ['('] = GAP_BRACKET,
        [')'] = GAP_BRACKET,  ['['] = GAP_BRACKET,  [']'] = GAP_BRACKET,  ['{'] = GAP_BRACKET,
        ['}'] = GAP_BRACKET};
    unsigned kinds = 0;

    while (!text_is_empty(gap) && !(kinds & GAP_WORDS)) {
        const char character = *gap.start;

        if (character == ' ' || signs[(uint8_t)character])
            kinds |= signs[(uint8_t)*gap.start++];
        else
            kinds |= character != 'b' && is_alphanumeric(character) ? GAP_WORDS : take_phrase(&gap);
    }
    return kinds;
}

bool is_appending(struct text before)
{
    before = text_last(before, 12);
    return text_search(before, "+=") || text_search(before, ".=") || text_search(before, "append(");
}

bool is_alike(struct text one, struct text other)
{
    for (size_t i = 0; i < text_size(one); i++)
        if (i == text_size(other) || (one.start[i] != other.start[i] &&
                                      !(is_decimal(one.start[i]) && is_decimal(other.start[i]))))
            return false;
    return true;
}

void find_label(struct text before, char label[LABEL_SIZE])
{
    before = text_last(before, 32);
    while (!text_is_empty(before) && !is_alphabetic(before.end[-1]) && before.end[-1] != ',' &&
           before.end[-1] != '&')
        before.end--;

    size_t size = 0;
    while (size < LABEL_SIZE - 1 && size < text_size(before) &&
           is_alphabetic(*(before.end - size - 1)))
        size++;
    for (size_t i = 0; i < size; i++)
        label[i] = (char)(*(before.end - size + i) | 0x20);
    label[size] = '\0';
}

void find_parties(struct text line, char party[PARTY_SIZE])
{
    static const struct {
        const char *label;
        size_t role;
    } labels[] = {{"from", 0},        {"sender", 0},   {"originator", 0},
                  {"source_addr", 0}, {"to", 1},       {"recipient", 1},
                  {"phonenumber", 1}, {"receiver", 1}, {"destination_addr", 1}};
    static const char *const roles[] = {"from", "to"};
    struct text values[] = {text_first(line, 0), text_first(line, 0)};

    for (const char *at = line.start; at < line.end;) {
        for (size_t i = 0; i < COUNT_OF(labels) && is_one_of((uint8_t)*at | 0x20U, "fsotrpd");
             i++) {
            struct text rest = {at, line.end};

            if (!text_take(&rest, labels[i].label))
                continue;
            text_take(&rest, "\"");
            if (text_take(&rest, "=") || text_take(&rest, ":") || text_take(&rest, ">")) {
                text_take(&rest, " ");
                text_take(&rest, "\"");
                values[labels[i].role] = text_take_until(&rest, "&;,\"']< \t");
            }
        }
        at = text_span((struct text){at, line.end}, ALPHANUMERIC) + 1;
    }
    party[0] = '\0';
    for (size_t role = 0; role < COUNT_OF(roles); role++)
        add_party(party, roles[role], values[role]);
}

bool is_modem_talk(struct text line)
{
    return text_starts_with(line, "at+") || (text_starts_with(line, "+c") && text_find(line, ':'));
}

void find_modem_party(struct text line, char party[PARTY_SIZE])
{
    const char *role = text_starts_with(line, "at") ? "to" : "from";

    party[0] = '\0';
    for (text_take_until(&line, "\""); !text_is_empty(line); text_take_until(&line, "\"")) {
        const struct text quoted = text_take_until(&line, "\"");

        if (!text_starts_with(quoted, "rec ") && !text_starts_with(quoted, "sto ")) {
            add_party(party, role, quoted);
            return;
        }
    }
}
