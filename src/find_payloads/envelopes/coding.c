/* The data coding of 3GPP TS 23.038, which PDUs and SMPP share. */
#include "envelopes.h"

/* The coding group says which bits give the alphabet. */
enum alphabet alphabet_of(unsigned coding)
{
    if (coding < 0x80 && coding & 0x20)
        return COMPRESSED;
    if (coding >= 0xF0 || coding < 0x80) {
        if (coding & 0x04)
            return ALPHABET_8_BIT;
        return coding < 0x80 && coding & 0x08 ? ALPHABET_UCS2 : ALPHABET_7_BIT;
    }
    return coding >= 0xE0 ? ALPHABET_UCS2 : ALPHABET_7_BIT;
}

void explain_coding(const struct view *view, size_t at)
{
    static const char *const names[] = {[ALPHABET_7_BIT] = "7-bit text",
                                        [ALPHABET_8_BIT] = "8-bit data",
                                        [ALPHABET_UCS2] = "UCS-2",
                                        [COMPRESSED] = "compressed"};
    const unsigned coding = view->bytes.data[at];

    view_field(view, at * 8, 8, "data coding %02X: %s", coding, names[alphabet_of(coding)]);
}

void refuse_compressed(const struct view *view, size_t at, const struct content *content)
{
    view_diagnose(view, ERROR, at * 8,
                  "the message %s is compressed (data coding %02X), and noktone does not undo "
                  "compression; expected 8-bit data (F5)",
                  content->party, content->coding);
}
