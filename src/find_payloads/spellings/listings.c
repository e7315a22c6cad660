/* A user data header in words, as Gammu lists it: "Nokia ringtone, ID (8 bit) 9, part 1 of 2". */
#include "spellings.h"
#include "text/escape.h"

bool spell_listed_header(struct speller *speller, const char *at, struct piece *piece)
{
    struct text rest = {at, speller->text.end};
    uint32_t reference = 0;
    uint32_t number = 0;
    uint32_t total = 0;

    if (!text_take(&rest, "user data header"))
        return false;

    const struct text kind = text_take_until(&rest, ",");
    const uint8_t port = text_search(kind, "ringtone")  ? 0x81
                         : text_search(kind, "profile") ? 0x8A
                                                        : 0;
    if (!(text_take(&rest, " id (8 bit) ") || text_take(&rest, " id (16 bit) ")) ||
        !take_number(&rest, 10, 5, &reference) || !text_take(&rest, ", part ") ||
        !take_number(&rest, 10, 3, &number) || !text_take(&rest, " of ") ||
        !take_number(&rest, 10, 3, &total))
        return false;

    /* With a narrow reference, a full part has 140 bytes again. */
    const uint8_t ports[] = {0x05, 4, 0x15, port, 0, 0};
    const uint8_t wide[] = {0x08, 4, (uint8_t)(reference >> 8), (uint8_t)reference};
    const uint8_t narrow[] = {0x00, 3, (uint8_t)reference};
    const size_t size = reference > UINT8_MAX ? sizeof wide : sizeof narrow;
    digits_add_byte(&piece->digits, (uint8_t)((port ? sizeof ports : 0) + size + 2));
    for (size_t i = 0; port && i < sizeof ports; i++)
        digits_add_byte(&piece->digits, ports[i]);
    for (size_t i = 0; i < size; i++)
        digits_add_byte(&piece->digits, reference > UINT8_MAX ? wide[i] : narrow[i]);
    digits_add_byte(&piece->digits, (uint8_t)total);
    digits_add_byte(&piece->digits, (uint8_t)number);
    piece->spelling = IN_WORDS;
    piece->span = (struct text){at, rest.start};
    piece->closed = true;
    return true;
}
