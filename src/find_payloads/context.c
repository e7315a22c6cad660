#include "context.h"

unsigned judge_gap(struct text gap)
{
    static const uint8_t signs[UINT8_MAX + 1] = {
        [','] = GAP_COMMA,     [':'] = GAP_COMMA,    ['-'] = GAP_COMMA,    ['\t'] = GAP_COMMA,
        ['"'] = GAP_COMMA,     ['\''] = GAP_COMMA,   ['+'] = GAP_OPERATOR, ['.'] = GAP_OPERATOR,
        ['\\'] = GAP_OPERATOR, ['&'] = GAP_OPERATOR, ['_'] = GAP_OPERATOR, [';'] = GAP_BRACKET,
        ['('] = GAP_BRACKET,   [')'] = GAP_BRACKET,  ['['] = GAP_BRACKET,  [']'] = GAP_BRACKET,
        ['{'] = GAP_BRACKET,   ['}'] = GAP_BRACKET};
    unsigned kinds = 0;

    while (!text_is_empty(gap) && !(kinds & GAP_WORDS)) {
        const unsigned sign = signs[text_head(gap)];

        if (!text_take(&gap, "\\n") && !text_take(&gap, "\\r") && !is_blank(text_next(&gap)) &&
            !sign)
            kinds |= GAP_WORDS;
        kinds |= sign;
    }
    return kinds;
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
