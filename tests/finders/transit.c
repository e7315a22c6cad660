/* Any tune, in any envelope, in any spelling, comes back; and never as another in silence. */
#include "finders.h"

struct packet {
    size_t size;
    size_t data;   /* where the part's own bytes start */
    size_t header; /* the size of a header that is spelled as a field of its own; or 0 */
    uint8_t bytes[1024];
};

static void put(struct packet *packet, const void *bytes, size_t size)
{
    memcpy(packet->bytes + packet->size, bytes, size);
    packet->size += size;
}

static void put_number(struct packet *packet, size_t number, unsigned size)
{
    while (size-- > 0)
        put(packet, &(uint8_t){(uint8_t)(number >> 8 * size)}, 1);
}

static void as_user_data(struct packet *packet, const struct nok_part *part)
{
    size_t size = 0;

    nok_sms_write(part, packet->bytes + packet->size, NOK_MAX_USER_DATA, &size);
    packet->size += size;
    packet->data = packet->size - part->size;
}

static void as_two_fields(struct packet *packet, const struct nok_part *part)
{
    as_user_data(packet, part);
    packet->header = packet->data;
}

static void with_length(struct packet *packet, const struct nok_part *part)
{
    const size_t at = packet->size++;

    as_user_data(packet, part);
    packet->bytes[at] = (uint8_t)(packet->size - at - 1);
}

static void as_deliver(struct packet *packet, const struct nok_part *part)
{
    put(packet,
        "\x07\x91\x44\x77\x00\x09\x00\x00\x44\x03\x81\x21\xF3\x00\xF5\x62\x21\x02\x90\0\0\0", 22);
    with_length(packet, part);
}

static void as_submit(struct packet *packet, const struct nok_part *part)
{
    put(packet, "\x41\x00\x03\x81\x21\xF3\x00\xF5", 8);
    with_length(packet, part);
}

/* The length's last byte is set once the rest is known. */
static const char smpp[] = "\0\0\0\0\0\0\0\4\0\0\0\0\0\0\0\1\0\1\1"
                           "12\0\1\1"
                           "45";

static void as_smpp(struct packet *packet, const struct nok_part *part)
{
    put(packet, smpp, sizeof smpp);
    put(packet, "\x40\0\0\0\0\0\0\xF5\0", 9);
    with_length(packet, part);
    packet->bytes[3] = (uint8_t)packet->size;
}

static void as_smpp_with_tags(struct packet *packet, const struct nok_part *part)
{
    put(packet, smpp, sizeof smpp);
    put(packet, "\0\0\0\0\0\0\0\xF5\0\0\x02\x0B\0\2\x15\x81\x02\x0C\0\2\0\7\x02\x0E\0\1", 26);
    put_number(packet, part->total, 1);
    put_number(packet, 0x020F000100U | part->number, 5);
    put_number(packet, 0x04240000 | part->size, 4);
    packet->data = packet->size;
    put(packet, part->data, part->size);
    packet->bytes[3] = (uint8_t)packet->size;
}

static void as_data_sm(struct packet *packet, const struct nok_part *part)
{
    put(packet, smpp, sizeof smpp);
    put(packet, "\x40\0\xF5\x04\x24\0", 6);
    with_length(packet, part);
    packet->bytes[3] = (uint8_t)packet->size;
    packet->bytes[6] = 0x01;
    packet->bytes[7] = 0x03;
}

static void as_sckl(struct packet *packet, const struct nok_part *part)
{
    static struct page text;

    text.size = 0;
    page_add(&text, "//SCKL15811581%02X%02X%02X ", part->reference, part->total, part->number);
    for (size_t i = 0; i < part->size; i++)
        page_add(&text, "%02X", part->data[i]);
    put(packet, text.text, text.size);
}

static const struct {
    void (*wrap)(struct packet *packet, const struct nok_part *part);
    bool states_length;
} envelopes[] = {{as_user_data, false}, {as_two_fields, false}, {as_deliver, true},
                 {as_submit, true},     {as_smpp, true},        {as_smpp_with_tags, true},
                 {as_data_sm, true},    {as_sckl, false}};

typedef void speller(struct page *page, const uint8_t *bytes, size_t size);

static void in_format(struct page *page, const uint8_t *bytes, size_t size, const char *format,
                      const char *line_break)
{
    for (size_t i = 0; i < size; i++) {
        page_add(page, "%s", i > 0 && i % 16 == 0 ? line_break : "");
        page_add(page, format, strstr(format, "%d") ? (int8_t)bytes[i] : bytes[i]);
    }
}

static void in_hex(struct page *page, const uint8_t *bytes, size_t size)
{
    in_format(page, bytes, size, "%02X", "");
}

static void in_spaced_hex(struct page *page, const uint8_t *bytes, size_t size)
{
    in_format(page, bytes, size, " %02x", "\n");
}

static void in_strings(struct page *page, const uint8_t *bytes, size_t size)
{
    page_add(page, "\"");
    in_format(page, bytes, size, "%02X", "\" +\n    \"");
    page_add(page, "\"");
}

static void in_list(struct page *page, const uint8_t *bytes, size_t size)
{
    page_add(page, "{");
    in_format(page, bytes, size, random_below(2) ? "%d, " : "(byte)0x%02X,", "\n    ");
    page_add(page, "}");
}

static void in_python(struct page *page, const uint8_t *bytes, size_t size)
{
    page_add(page, "b'");
    for (size_t i = 0; i < size; i++)
        page_add(page,
                 bytes[i] < ' ' || bytes[i] > '~' ? "\\x%02x"
                 : strchr("\\'", bytes[i])        ? "\\%c"
                                                  : "%c",
                 bytes[i]);
    page_add(page, "'");
}

/* As Kannel does it. */
static void in_percents(struct page *page, const uint8_t *bytes, size_t size)
{
    static const char plain[] = "'()*!-._0123456789JQXabcdef";

    for (size_t i = 0; i < size; i++)
        page_add(page,
                 bytes[i] == ' '                       ? "+"
                 : bytes[i] && strchr(plain, bytes[i]) ? "%c"
                                                       : "%%%02X",
                 bytes[i]);
}

static void in_base64(struct page *page, const uint8_t *bytes, size_t size)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

    for (size_t i = 0; i < size; i += 3) {
        const unsigned bits = (unsigned)bytes[i] << 16 | (i + 1 < size ? bytes[i + 1] << 8 : 0) |
                              (i + 2 < size ? bytes[i + 2] : 0);

        page_add(page, "%s", i > 0 && i % 57 == 0 ? "\n" : "");
        for (size_t digit = 0; digit < 4; digit++)
            page_add(page, "%c", i + digit > size ? '=' : digits[bits >> 6 * (3 - digit) & 63]);
    }
}

static void in_dump(struct page *page, const uint8_t *bytes, size_t size)
{
    for (size_t row = 0; row < size; row += 16) {
        page_add(page, "\n%08zx ", row);
        for (size_t i = row; i < row + 16; i++)
            page_add(page,
                     i >= size      ? "   "
                     : i == row + 8 ? "  %02x"
                                    : " %02x",
                     i < size ? bytes[i] : 0);
        page_add(page, "  |");
        for (size_t i = row; i < row + 16 && i < size; i++)
            page_add(page, "%c", bytes[i] < ' ' || bytes[i] > '~' ? '.' : bytes[i]);
        page_add(page, "|");
    }
    page_add(page, "\n");
}

static speller *const spellers[] = {in_hex,    in_spaced_hex, in_strings, in_list,
                                    in_python, in_percents,   in_base64,  in_dump};

static void spell(struct page *page, speller *in_kind, const struct packet *packet, bool data_first)
{
    page_add(page, "2026-12-20 10:00:00 sent id=17&");
    if (packet->header > 0 && !data_first) {
        page_add(page, "one=");
        in_kind(page, packet->bytes, packet->header);
        page_add(page, "&");
    }
    page_add(page, "two=");
    in_kind(page, packet->bytes + packet->header, packet->size - packet->header);
    if (packet->header > 0 && data_first) {
        page_add(page, "&one=");
        in_kind(page, packet->bytes, packet->header);
    }
    page_add(page, "\n");
}

/* Random notes give a part's last byte every value in turn, and so do parts of other sizes. */
static size_t cut_into_parts(const uint8_t *payload, size_t size, struct nok_part *parts)
{
    const size_t each = 100 + random_below(29);
    size_t count = 0;

    nok_sms_split(payload, size, NOK_CARRIER_BINARY, 7, parts, NOK_MAX_PARTS, &count);
    count = count > 1 ? (size + each - 1) / each : 1;
    for (size_t i = 0; count > 1 && i < count; i++)
        parts[i] = (struct nok_part){payload + i * each,
                                     i + 1 < count ? each : size - i * each,
                                     NOK_PORT,
                                     7,
                                     (uint8_t)count,
                                     (uint8_t)(i + 1),
                                     {0}};
    return count;
}

static void send_song(size_t envelope, speller *in_kind, bool damage)
{
    static struct page page, expected;
    struct nok_song song = random_song(130, 40);
    struct nok_part parts[NOK_MAX_PARTS];
    size_t size = 0;

    song.loop = 0;
    page.size = expected.size = 0;
    page_add(&expected, "%s\n", text_of_song(&song));

    const uint8_t *payload = payload_of(&song, NULL, &size);
    const size_t count = cut_into_parts(payload, size, parts);
    const size_t damaged = damage ? random_below(count) : count;
    const bool data_first = random_below(2);
    for (size_t i = 0; i < count; i++) {
        struct packet packet = {.size = 0};

        envelopes[envelope].wrap(&packet, &parts[i]);
        if (i == damaged) {
            const size_t at = random_below(packet.size--);

            memmove(packet.bytes + at, packet.bytes + at + 1, packet.size - at);
        }
        spell(&page, in_kind, &packet, data_first);
    }

    const struct outcome outcome = run_nok2rtttl(page.text, page.size);
    const bool same = strcmp(outcome.out, expected.text) == 0;
    if (damage ? !same && *outcome.errors == '\0' : !same || *outcome.errors != '\0')
        ck_abort_msg("%.1500s gave %.40s%.600s", page.text, outcome.out, outcome.errors);
}

START_TEST(any_tune_comes_back_from_any_envelope_in_any_spelling)
{
    const size_t envelope = (size_t)_i / COUNT_OF(spellers);

    seed_random(_i);
    for (int round = 0; round < 400; round++)
        send_song(envelope, spellers[(size_t)_i % COUNT_OF(spellers)],
                  round % 2 && envelopes[envelope].states_length);
}
END_TEST

static void add_number(struct page *page, size_t number, unsigned size, bool big_endian)
{
    for (unsigned i = 0; i < size; i++)
        page_add(page, "%c", (int)(uint8_t)(number >> 8 * (big_endian ? size - 1 - i : i)));
}

/* The bits of a kind of capture. */
enum {
    BIG_ENDIAN_FILE = 1,
    PCAPNG = 2,
    IP_V6 = 4,
    KINDS = 8
};

static void add_words(struct page *page, int kind, const size_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        add_number(page, words[i], 4, kind & BIG_ENDIAN_FILE);
}

static void open_capture(struct page *page, int kind)
{
    const size_t ethernet = kind & BIG_ENDIAN_FILE ? 1 << 16 : 1;

    page->size = 0;
    if (kind & PCAPNG)
        add_words(page, kind,
                  (size_t[]){0x0A0D0D0A, 28, 0x1A2B3C4D, 0, 0, 0, 28, 1, 20, ethernet, 0, 20}, 12);
    else
        add_words(page, kind, (size_t[]){0xA1B2C3D4, 0, 0, 0, 0, 1}, 6);
}

/* Ethernet, with a VLAN's tag, and padding that could be notes. */
static void add_segment(struct page *page, int kind, const uint8_t *bytes, size_t size)
{
    const size_t ip = kind & IP_V6 ? 40 : 20;
    const size_t frame = (18 + ip + 20 + size + 7) / 4 * 4;
    uint8_t headers[18 + 40 + 20] = {[12] = 0x81, [18] = kind & IP_V6 ? 0x60 : 0x45};

    headers[18 + (kind & IP_V6 ? 5 : 3)] = (uint8_t)(size + (kind & IP_V6 ? 20 : 40));
    headers[18 + (kind & IP_V6 ? 6 : 9)] = 6;
    memcpy(headers + 18 + ip, (uint8_t[]){0x9C, 0x40, 0x0A, 0xD8, [12] = 0x50}, 13);
    if (kind & PCAPNG)
        add_words(page, kind, (size_t[]){6, frame + 32, 0}, 3);
    add_words(page, kind, (size_t[]){0, 0, frame, frame}, 4);
    for (size_t i = 0; i < frame; i++)
        page_add(page, "%c",
                 i < ip + 38          ? headers[i]
                 : i - ip - 38 < size ? bytes[i - ip - 38]
                                      : 0x45);
    add_words(page, kind, (size_t[]){frame + 32}, kind & PCAPNG ? 1 : 0);
}

static void capture_cut(struct page *page, int kind, const struct packet *packets, size_t count,
                        size_t cut)
{
    open_capture(page, kind);
    for (size_t i = 0; i < count; cut -= packets[i++].size) {
        if (cut < packets[i].size)
            add_segment(page, kind, packets[i].bytes, cut);
        add_segment(page, kind, packets[i].bytes + (cut < packets[i].size ? cut : 0),
                    packets[i].size - (cut < packets[i].size ? cut : 0));
    }
}

START_TEST(a_pdu_cut_at_any_byte_into_two_packets_gives_no_other_notes)
{
    static void (*const wrappers[])(struct packet *, const struct nok_part *) = {
        as_smpp, as_smpp_with_tags, as_data_sm};
    static struct page page, expected;
    struct packet packets[4] = {{.size = 0}};
    struct nok_part parts[NOK_MAX_PARTS];
    size_t size = 0;

    seed_random(_i);

    struct nok_song song = random_song(_i % 5 == 0 ? 10 : 90, 40);
    song.loop = 0;
    expected.size = 0;
    page_add(&expected, "%s\n", text_of_song(&song));

    const uint8_t *payload = payload_of(&song, NULL, &size);
    const size_t count = cut_into_parts(payload, size, parts);
    size = 0;
    ck_assert_uint_le(count, COUNT_OF(packets));
    for (size_t i = 0; i < count; size += packets[i++].size)
        wrappers[(size_t)_i % COUNT_OF(wrappers)](&packets[i], &parts[i]);
    for (size_t cut = 0; cut < size; cut++) {
        capture_cut(&page, _i % KINDS, packets, count, cut);

        const struct outcome outcome = run_nok2rtttl(page.text, page.size);
        ck_assert_msg(*outcome.out ? strcmp(outcome.out, expected.text) == 0
                                   : cut > 0 && strstr(outcome.errors, "try: tshark"),
                      "at %zu of %zu gave %.99s%.400s", cut, size, outcome.out, outcome.errors);
    }
}
END_TEST

void add_transit_tests(TCase *tests)
{
    tcase_add_loop_test(tests, any_tune_comes_back_from_any_envelope_in_any_spelling, 0,
                        (int)(COUNT_OF(envelopes) * COUNT_OF(spellers)));
    tcase_add_loop_test(tests, a_pdu_cut_at_any_byte_into_two_packets_gives_no_other_notes, 0,
                        6 * KINDS);
}
