#include "records.h"

#include "context.h"

/* A diagnostic opens with LINE:COLUMN: and a space. */
static bool is_diagnostic(struct text text)
{
    for (int number = 0; number < 2; number++)
        if (text_skip(&text, "0123456789") == 0 || !text_take(&text, ":"))
            return false;
    return text_starts_with(text, " ");
}

static void remember(struct record *record, struct text hex)
{
    hex = text_first(hex, sizeof record->hex - record->size);
    memcpy(record->hex + record->size, hex.start, text_size(hex));
    record->size += text_size(hex);
}

static bool repeats(const struct record *record, struct text hex)
{
    return text_size(hex) <= record->size - record->repeated &&
           memcmp(record->hex + record->repeated, hex.start, text_size(hex)) == 0;
}

static enum role take_payload(struct record *record, struct text hex)
{
    const bool repeated =
        !record->has_payload && text_size(hex) == record->size && repeats(record, hex);

    record->in_parts = false;
    record->has_payload = !repeated;
    record->size = record->repeated = 0;
    if (!repeated)
        remember(record, hex);
    return repeated ? REPEATED : ANY_FIELD;
}

static enum role take_part(struct record *record, struct text hex)
{
    if (record->has_payload && repeats(record, hex)) {
        record->repeated += text_size(hex);
        return REPEATED;
    }
    if (record->has_payload)
        record->size = record->repeated = 0;
    record->has_payload = false;
    remember(record, hex);
    return ANY_FIELD;
}

enum role role_of(struct record *record, const struct field *field)
{
    char label[LABEL_SIZE];

    if (field->kind != STRING || !field->is_whole)
        return ANY_FIELD;
    if (text_equals(field->text, "parts")) {
        record->in_parts = true;
        record->size = record->has_payload ? record->size : 0;
    }
    find_label(field->label, label);
    if (is_diagnostic(field->text))
        return strcmp(label, "error") == 0 ? REFUSAL : WORDS_FIELD;
    if (text_tail(text_trim(field->label)) != ':')
        return ANY_FIELD;
    if (strcmp(label, "payload") == 0)
        return take_payload(record, field->text);
    if (strcmp(label, "data") == 0 && record->in_parts)
        return take_part(record, field->text);
    return strcmp(label, "title") == 0 || strcmp(label, "source") == 0 ? WORDS_FIELD : ANY_FIELD;
}
