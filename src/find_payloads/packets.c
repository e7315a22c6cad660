#include "packets.h"

enum {
    FILE_HEADER = 24,
    RECORD_HEADER = 16,
    BLOCK_HEADER = 12, /* with the first word of its body, or its closing length */
    MOST_INTERFACES = 64,
    TCP = 6,
};

enum block {
    INTERFACE = 1,
    OLD_PACKET = 2,
    SIMPLE_PACKET = 3,
    PACKET = 6,
    SECTION = 0x0A0D0D0A,
};

struct capture {
    struct input *input;
    struct search search;
    struct text unread;
    size_t offset; /* of that in the file */
    uint8_t *room;
    bool big_endian;
    size_t interfaces;
    uint32_t links[MOST_INTERFACES];
};

/* Reads into the room from `start` on, and returns how many bytes there were. */
static size_t take(struct capture *capture, size_t start, size_t size)
{
    size_t taken = 0;

    while (taken < size && !(text_is_empty(capture->unread) &&
                             text_is_empty(capture->unread = input_bytes(capture->input)))) {
        const struct text some = text_first(capture->unread, size - taken);

        memcpy(capture->room + start + taken, some.start, text_size(some));
        taken += text_size(some);
        capture->unread.start = some.end;
    }
    capture->offset += taken;
    return taken;
}

static uint32_t number_at(const uint8_t *bytes, size_t size, bool big_endian)
{
    uint32_t number = 0;

    for (size_t i = 0; i < size; i++)
        number = number << 8 | bytes[big_endian ? i : size - 1 - i];
    return number;
}

static uint32_t word_at(const struct capture *capture, size_t at)
{
    return number_at(capture->room + at, 4, capture->big_endian);
}

/* Where IP starts in a frame of this link type, if it is IP at all. */
static size_t start_of_ip(struct bytes frame, uint32_t link)
{
    static const struct {
        uint16_t link;
        uint8_t size;
    } links[] = {{0, 4},    {1, 14},  {12, 0},  {101, 0}, {108, 4},
                 {113, 16}, {228, 0}, {229, 0}, {276, 20}};
    size_t start = frame.size;

    for (size_t i = 0; i < COUNT_OF(links); i++)
        start = links[i].link == (link & UINT16_MAX) ? links[i].size : start;
    while (link == 1 && start + 4 < frame.size &&
           (frame.data[start - 2] == 0x81 || frame.data[start - 2] == 0x88))
        start += 4; /* a VLAN's tag */
    return start;
}

/* Without its padding, and for TCP without its headers too. */
static struct bytes content_of(struct bytes frame, uint32_t link, bool *in_tcp)
{
    const size_t start = start_of_ip(frame, link);

    if (start + 40 > frame.size || (frame.data[start] >> 4 != 4 && frame.data[start] >> 4 != 6))
        return frame;

    struct bytes ip = bytes_from(frame, start);
    const bool is_six = ip.data[0] >> 4 == 6;
    const size_t header = is_six ? 40 : (size_t)4 * (ip.data[0] & 0xFU);
    const size_t stated = number_at(ip.data + (is_six ? 4 : 2), 2, true) + (is_six ? header : 0);
    ip.size = stated > header && stated < ip.size ? stated : ip.size;
    if (ip.data[is_six ? 6 : 9] != TCP || header + 20 > ip.size)
        return ip;

    const struct bytes tcp = bytes_from(ip, header);
    const size_t data = (size_t)4 * (tcp.data[12] >> 4);
    *in_tcp = true;
    return bytes_from(tcp, data < tcp.size ? data : tcp.size);
}

/* The room holds `size` bytes that have just been read, with the frame from `start` on. */
static void search_frame(const struct capture *capture, size_t size, size_t start, size_t stated,
                         uint32_t link)
{
    struct search search = capture->search;

    if (start > size)
        return;

    const struct bytes content = content_of(
        (struct bytes){capture->room + start, stated < size - start ? stated : size - start}, link,
        &search.origin.in_tcp);
    search.in_packet = true;
    search.origin.offset = capture->offset - size + (size_t)(content.data - capture->room);
    search_rest(&search, content);
}

/* Each of these returns whether its records were of a likely length. The last may be cut short. */
static bool read_pcap(struct capture *capture)
{
    const bool has_header = take(capture, 4, FILE_HEADER - 4) == FILE_HEADER - 4;
    const uint32_t link = word_at(capture, 20);

    while (has_header && take(capture, 0, RECORD_HEADER) == RECORD_HEADER) {
        const size_t size = word_at(capture, 8);

        if (size > SEARCHED_SIZE)
            return false;
        search_frame(capture, take(capture, 0, size), 0, size, link);
    }
    return true;
}

static bool read_pcapng(struct capture *capture)
{
    for (size_t had = 4; take(capture, had, BLOCK_HEADER - had) == BLOCK_HEADER - had; had = 0) {
        const bool opens = word_at(capture, 0) == SECTION;

        capture->big_endian = opens ? capture->room[8] == 0x1A : capture->big_endian;
        capture->interfaces = opens ? 0 : capture->interfaces;

        const uint32_t type = word_at(capture, 0);
        const size_t stated = word_at(capture, 4);
        const uint32_t first = type == PACKET
                                   ? word_at(capture, 8)
                                   : number_at(capture->room + 8, 2, capture->big_endian);
        const uint32_t link =
            capture->links[type != SIMPLE_PACKET && first < MOST_INTERFACES ? first : 0];
        if (stated < BLOCK_HEADER || stated > SEARCHED_SIZE)
            return false;

        const size_t size = BLOCK_HEADER + take(capture, BLOCK_HEADER, stated - BLOCK_HEADER);
        if (type == INTERFACE && capture->interfaces < MOST_INTERFACES)
            capture->links[capture->interfaces++] = first;
        else if (type == PACKET || type == OLD_PACKET)
            search_frame(capture, size, 28, word_at(capture, 20), link);
        else if (type == SIMPLE_PACKET)
            search_frame(capture, size == stated ? size - 4 : size, 12, word_at(capture, 8), link);
    }
    return true;
}

void search_packets(struct input *input, const struct search *search, uint8_t *room)
{
    struct capture capture = {input, *search, .room = room};
    struct reporter *reporter = &search->receiver->reporter;

    take(&capture, 0, 4);
    capture.big_endian = room[0] == 0xA1;
    if (room[0] == 0x0A ? read_pcapng(&capture) : read_pcap(&capture))
        return;
    diagnose(reporter->diagnostics, ERROR, &search->origin.place,
             "the capture is damaged: the record before byte %zu has an impossible length",
             capture.offset);
    settle(reporter, &search->origin.place);
}
