/* Splitting, user data headers and joining. */
#include "support.h"

static const uint8_t *some_bytes(void)
{
    static uint8_t bytes[ROOM];

    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)(i % 251);
    return bytes;
}

static const struct {
    enum nok_carrier carrier;
    size_t size, count, last;
} splits[] = {
    {NOK_CARRIER_TEXT, 74, 1, 74},         {NOK_CARRIER_TEXT, 75, 2, 6},
    {NOK_CARRIER_BINARY, 133, 1, 133},     {NOK_CARRIER_BINARY, 134, 2, 6},
    {NOK_CARRIER_BINARY, 256, 2, 128},     {NOK_CARRIER_BINARY, 257, 3, 1},
    {NOK_CARRIER_BINARY, 32640, 255, 128},
};

START_TEST(parts_go_through_user_data_and_join_in_reverse_with_a_duplicate)
{
    static uint8_t user_data[NOK_MAX_PARTS][NOK_MAX_USER_DATA];
    static uint8_t joined[ROOM];
    const uint8_t *payload = some_bytes();
    struct nok_part parts[NOK_MAX_PARTS];
    struct nok_part received[NOK_MAX_PARTS + 1];
    size_t count = 0;
    size_t size = 0;

    ck_assert_int_eq(nok_sms_split(payload, splits[_i].size, splits[_i].carrier, 7, parts,
                                   NOK_MAX_PARTS, &count),
                     NOK_OK);
    ck_assert_uint_eq(count, splits[_i].count);
    ck_assert_uint_eq(parts[count - 1].size, splits[_i].last);
    ck_assert_uint_ge(nok_sms_capacity(splits[_i].carrier, count), splits[_i].size);
    ck_assert_uint_lt(nok_sms_capacity(splits[_i].carrier, count - 1), splits[_i].size);

    for (size_t i = 0; i < count; i++) {
        ck_assert_int_eq(nok_sms_write(&parts[i], user_data[i], NOK_MAX_USER_DATA, &size), NOK_OK);
        ck_assert_int_eq(nok_sms_read(user_data[i], size, &received[count - 1 - i], NULL), NOK_OK);
    }
    received[count] = received[0];
    ck_assert_int_eq(nok_sms_join(received, count + 1, joined, sizeof joined, &size, NULL), NOK_OK);
    ck_assert_uint_eq(size, splits[_i].size);
    ck_assert_mem_eq(joined, payload, size);
}
END_TEST

START_TEST(there_are_at_most_255_parts_of_140_bytes)
{
    const struct nok_part part = {.data = some_bytes(), .size = 134, .total = 1, .number = 1};
    size_t count = 0;

    ck_assert_int_eq(nok_sms_split(part.data, 32641, NOK_CARRIER_BINARY, 0, NULL, 0, &count),
                     NOK_ERROR_LIMIT);
    ck_assert_uint_eq(count, 256);
    ck_assert_uint_eq(nok_sms_capacity(NOK_CARRIER_BINARY, 256), 0);
    ck_assert_int_eq(nok_sms_write(&part, NULL, 0, &count), NOK_ERROR_LIMIT);
}
END_TEST

static const struct {
    uint8_t bytes[16];
    size_t size;
    uint16_t port, reference;
    uint8_t total; /* 0 for a malformed header */
} headers[] = {
    {{0}, 1, 0, 0, 1},
    {{6, 5, 4, 0x15, 0x81, 0x12, 0x34}, 7, NOK_PORT, 0, 1},
    {{4, 4, 2, 226, 0}, 5, 226, 0, 1},
    {{11, 0, 3, 9, 3, 2, 5, 4, 0x15, 0x81, 0, 0}, 12, NOK_PORT, 9, 3},
    {{9, 0x70, 1, 0xFF, 8, 4, 0x12, 0x34, 2, 2}, 10, 0, 0x1234, 2},
    {{0}, 0, 0, 0, 0},
    {{6, 5, 4, 0x15, 0x81}, 5, 0, 0, 0},
    {{1, 5}, 2, 0, 0, 0},
    {{3, 5, 4, 0x15, 0x81, 0, 0}, 7, 0, 0, 0},
    {{4, 5, 2, 0x15, 0x81}, 5, 0, 0, 0},

};

START_TEST(reads_headers)
{
    uint8_t *bytes = exact_copy(headers[_i].bytes, headers[_i].size);
    struct nok_part part;
    struct heard heard;
    const struct nok_listener listener = listen_with(&heard);
    const enum nok_status status = nok_sms_read(bytes, headers[_i].size, &part, &listener);

    free(bytes);
    ck_assert_int_eq(status, headers[_i].total > 0 ? NOK_OK : NOK_ERROR_HEADER);
    ck_assert_int_eq(heard.code, status);
    if (status == NOK_OK) {
        ck_assert_uint_eq(part.port, headers[_i].port);
        ck_assert_uint_eq(part.reference, headers[_i].reference);
        ck_assert_uint_eq(part.total, headers[_i].total);
        ck_assert_uint_eq(heard.field_bits, headers[_i].size * 8);
    }
}
END_TEST

START_TEST(an_invalid_concatenation_is_ignored)
{
    static const uint8_t places[][2] = {{0, 0}, {2, 0}, {2, 3}};
    const uint8_t bytes[] = {11, 0, 3, 9, places[_i][0], places[_i][1], 5, 4, 0x15, 0x81, 0, 0};
    struct nok_part part;
    struct heard heard;
    const struct nok_listener listener = listen_with(&heard);

    ck_assert_int_eq(nok_sms_read(bytes, sizeof bytes, &part, &listener), NOK_OK);
    ck_assert_int_eq(heard.code, NOK_WARNING_HEADER);
    ck_assert(part.port == NOK_PORT && part.total == 1 && part.number == 1);
}
END_TEST

START_TEST(a_wide_reference_is_written_whole)
{
    const struct nok_part part = {.port = NOK_PORT, .reference = 0x1234, .total = 2, .number = 1};
    uint8_t bytes[NOK_MAX_USER_DATA];
    size_t size = 0;

    ck_assert_int_eq(nok_sms_write(&part, bytes, sizeof bytes, &size), NOK_OK);
    ck_assert_uint_eq(size, 13);
    ck_assert_mem_eq(bytes, "\x0C\x05\x04\x15\x81\x00\x00\x08\x04\x12\x34\x02\x01", size);
}
END_TEST

/* Each joins part 1 of 20, "a", with this one. */
static const struct {
    struct nok_part part;
    enum nok_status status;
    size_t size;
} misfits[] = {
    {{.total = 20, .number = 3}, NOK_ERROR_MISSING_PART, 1},
    {{.total = 20, .number = 1}, NOK_ERROR_CONFLICT, 0},
    {{.total = 2, .number = 2}, NOK_ERROR_CONFLICT, 0},
    {{.total = 20, .number = 2, .reference = 1}, NOK_ERROR_CONFLICT, 0},
    {{.total = 20, .number = 2, .port = 5506}, NOK_ERROR_PORT, 0},
};

START_TEST(join_refuses_parts_that_make_no_message)
{
    const struct nok_part parts[] = {
        {.data = (const uint8_t *)"a", .size = 1, .total = 20, .number = 1}, misfits[_i].part};
    struct heard heard;
    const struct nok_listener listener = listen_with(&heard);
    uint8_t payload[4];
    size_t size = 0;

    ck_assert_int_eq(nok_sms_join(parts, 2, payload, sizeof payload, &size, &listener),
                     misfits[_i].status);
    ck_assert_int_eq(heard.code, misfits[_i].status);
    ck_assert_uint_eq(size, misfits[_i].size);
}
END_TEST

void add_sms_tests(TCase *tests)
{
    ADD_TABLE(tests, parts_go_through_user_data_and_join_in_reverse_with_a_duplicate, splits);
    tcase_add_test(tests, there_are_at_most_255_parts_of_140_bytes);
    ADD_TABLE(tests, reads_headers, headers);
    tcase_add_loop_test(tests, an_invalid_concatenation_is_ignored, 0, 3);
    tcase_add_test(tests, a_wide_reference_is_written_whole);
    ADD_TABLE(tests, join_refuses_parts_that_make_no_message, misfits);
}
