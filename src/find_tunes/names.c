/* Where the name starts. A bullet or a key before it is dropped; any other cut gets a warning. */
#include "cut.h"

#include "noktone.h"
#include "text/escape.h"

static bool names_a_tune(struct text key)
{
    return is_listed(key, "rtttl rtx ringtone tune tone song melody sound play payload");
}

/* As in the body of a request. */
static bool take_known_key(struct text *name, bool *doubt)
{
    struct text rest = *name;

    if (!text_find(rest, '=') || !names_a_tune(text_take_until(&rest, "=")))
        return false;
    *name = rest;
    *doubt = true;
    return true;
}

/* "rtttl: ", "SONG=" or "x = ", but not "Abba: ". In a list any word may be a key. */
static bool take_key(struct text *name, bool listed, bool *doubt)
{
    struct text rest = *name;
    const struct text key = take_key_name(&rest);

    if (text_is_empty(key) || is_decimal(*key.start))
        return false;

    const bool known = names_a_tune(key);
    const bool shouted = text_size(key) > 2 && !text_has_any(key, "abcdefghijklmnopqrstuvwxyz");
    const bool spaced = text_take(&rest, " = ");
    const bool coded = text_has_any(key, "_$") || (*key.start >= 'a' && text_has_any(key, "."));
    if (!spaced && !(text_take(&rest, "=") && (known || coded || shouted || *key.start >= 'a')) &&
        !(text_take(&rest, ":") &&
          (known || (text_starts_with(rest, " ") && (coded || listed || *key.start >= 'a')))))
        return false;
    if (!known && !coded && text_is_empty(text_trim(rest)))
        return false;
    *doubt |= !known && !coded && !spaced && !(listed && *key.start >= 'a');
    *name = rest;
    return true;
}

/* A number is a bullet only if it opens a list or goes on with one; "5. Sinfonie" is a name. */
static bool take_bullet(struct text *name, unsigned *item, bool *doubt)
{
    static const char *const bullets[] = {"* ", "- ", "+ ", "> ", ">", "*\t", "-\t", "\u2022"};
    const struct text visible = text_trim(*name);
    struct text rest = *name;
    uint32_t number = 0;

    for (size_t i = 0; i < COUNT_OF(bullets); i++) {
        if (text_starts_with(*name, bullets[i]) &&
            (text_size(visible) == 1 ||
             (*name->start == '>' ? visible.end[-1] != '<'
                                  : visible.end[-1] != *name->start || visible.end[-2] != ' '))) {
            *doubt |= !is_blank((uint8_t)name->start[1]) && text_starts_with(*name, ">");
            name->start += strlen(bullets[i]);
            return true;
        }
    }
    if (!take_number(&rest, 10, 5, &number) || (number != 1 && number != *item + 1) ||
        !(text_take(&rest, ". ") || text_take(&rest, ") ")))
        return false;
    *doubt |= *item == 0;
    *item = number;
    *name = rest;
    return true;
}

/* Columns before the tune: "rtttl,14,Wren", "7;Wren", but not "Hark,TheHerald" or "1,2,3Super". */
static const char *after_columns(struct text name, bool *doubt)
{
    const char *start = name.start;

    for (struct text rest = name; !text_is_empty(rest);) {
        const struct text column = text_take_until(&rest, ",;\t|");

        if (text_is_empty(text_trim(rest)))
            break;

        const bool is_number = !text_is_empty(column) && text_span(column, DECIMAL) == column.end;
        const bool before_capital = is_of(*rest.start, UPPER) && !text_is_empty(column);
        if (*column.end == '\t' || (*column.end == '|' && *rest.start == ' ') ||
            (is_number && is_alphabetic(*rest.start)) ||
            (*column.end != ',' && (is_number || start > name.start)) ||
            (before_capital && text_span(column, LOWER | DECIMAL) == column.end))
            start = rest.start;
        *doubt |= start > name.start || (before_capital && *column.end != ',');
    }
    return start;
}

bool is_among_words(const struct field *field, struct text lead, bool in_list)
{
    if (field->line_kind == IN_LOG)
        return text_size(lead) > NOK_MAX_TITLE && (!field->is_nested || text_find(lead, ':'));
    text_skip(&lead, " \t");
    in_list &= !text_take(&lead, "$ ") && !field->is_code; /* a shell's prompt */

    const struct text command = text_take_until(&lead, " ");
    return !in_list && !field->is_nested && !text_is_empty(lead) && *lead.start != '=' &&
           (is_of(*command.start, LOWER) || is_one_of(text_head(command), "./")) &&
           !text_has_any(command, ":=");
}

/* The name is the last key's value, or the last words that have capitals, or the very last. */
static const char *after_words(struct text lead, bool *doubt)
{
    const char *start = NULL;
    bool has_capitals = true;

    for (struct text word = {lead.end, lead.end}; word.start > lead.start;) {
        for (word.end = word.start; word.end > lead.start && word.end[-1] == ' ';)
            word.end--;
        for (word.start = word.end; word.start > lead.start && word.start[-1] != ' ';)
            word.start--;

        const char *equals = is_alphabetic((char)text_head(word)) ? text_find(word, '=') : NULL;
        if (equals && (!start || (lead.end - equals <= NOK_MAX_TITLE + 1 &&
                                  text_span((struct text){equals + 1, word.end}, LOWER | DECIMAL) <
                                      word.end))) {
            *doubt = start != NULL;
            return equals + 1;
        }
        has_capitals &=
            !start || (is_of((char)text_head(word), UPPER) && !text_has_any(word, ":=") &&
                       text_span(word, UPPER) - word.start <= 3);
        start = has_capitals ? word.start : start;
    }
    *doubt = true;
    return start ? start : lead.start;
}

/* A string that ends in a colon or an equals sign is a label for the next. */
static const char *after_joints(const struct field *field, struct text name, const char **doubt)
{
    enum joint joint = NO_JOINT;

    for (const char *at = name.start + 1;
         at < name.end && (at = next_joint(field, (struct text){at, name.end}, &joint)) < name.end;
         at++) {
        const struct text before = text_trim((struct text){name.start, at});

        if (text_is_empty(before) || text_is_empty(text_trim((struct text){at, name.end})))
            continue;
        if (is_one_of(text_tail(before), ":=") ||
            (field->kind == ELEMENT && (at[-1] == ' ' || *at == ' ')))
            name.start = at;
        if (name.start == at ||
            (is_of(*at, UPPER) && (field->kind == ELEMENT || !is_alphanumeric(at[-1]))))
            *doubt = "the name could start in this string or in the one before it";
    }
    return name.start;
}

void find_name(const struct field *field, unsigned *item, struct cut *cut)
{
    const struct text lead = cut->lead;
    const bool is_exact = cut->is_enclosed || (field->is_whole && field->kind != ELEMENT);
    struct text name = {after_joints(field, lead, &cut->doubt), lead.end};
    const char *first = text_trim(name).start;
    bool doubt = false;

    if (cut->among_words && !cut->is_enclosed)
        name.start = after_words(name, &doubt);
    for (bool taken = true; taken;) {
        const bool listed = text_starts_with(lead, " ") || name.start > first;

        if (!text_is_empty(text_trim(name)))
            name.start = text_trim(name).start;
        taken = is_exact ? take_known_key(&name, &doubt)
                         : take_bullet(&name, item, &doubt) || take_key(&name, listed, &doubt);
    }
    /* Inside tags a bullet may be the name's own, and a quote that is left over has no partner. */
    doubt |= name.start > first && (field->is_whole || is_one_of(text_head(name), "\"'`"));
    if (field->kind != CELL)
        name.start = after_columns(name, &doubt);
    if (doubt)
        cut->doubt = name.start > first
                         ? "took what precedes this for no part of the name"
                         : "took all of this for the name, though it may open with a column";
    cut->lead.start = name.start;
}
