#include "classes.h"

enum {
    STRING_TAG = 1
};

enum opcode {
    PUSH_MINUS_ONE = 0x02, /* and so on, up to 5 */
    PUSH_FIVE = 0x08,
    PUSH_BYTE = 0x10,
    PUSH_SHORT = 0x11,
    STORE_INT = 0x4F,
    STORE_BYTE = 0x54, /* then a char, and a short */
    STORE_SHORT = 0x56,
    DUPLICATE = 0x59,
};

/* Each of these returns the size of what it has read at the start of the code, or 0. */
static size_t read_push(struct bytes code, int *value)
{
    if (code.size > 0 && code.data[0] >= PUSH_MINUS_ONE && code.data[0] <= PUSH_FIVE) {
        *value = code.data[0] - PUSH_MINUS_ONE - 1;
        return 1;
    }
    if (code.size > 1 && code.data[0] == PUSH_BYTE) {
        *value = code.data[1] - (code.data[1] > INT8_MAX ? UINT8_MAX + 1 : 0);
        return 2;
    }
    if (code.size > 2 && code.data[0] == PUSH_SHORT) {
        *value = code.data[1] << 8 | code.data[2];
        return 3;
    }
    return 0;
}

static size_t read_index(struct bytes code, int *index)
{
    const size_t size =
        code.size > 0 && code.data[0] == DUPLICATE ? read_push(bytes_from(code, 1), index) : 0;

    return size > 0 ? 1 + size : 0;
}

static size_t read_value(struct bytes code, int *value)
{
    const size_t size = read_push(code, value);
    const unsigned store = size < code.size ? code.data[size] : 0;

    return size > 0 && *value <= UINT8_MAX &&
                   (store == STORE_INT || (store >= STORE_BYTE && store <= STORE_SHORT))
               ? size + 1
               : 0;
}

struct bytes spell_class_array(struct bytes code, size_t at)
{
    static uint8_t array[INT16_MAX];
    int length = 0;
    int next = 0;

    /* Its length is pushed just before. No ringtone is so short that one byte of code would do. */
    if (at >= 3 && code.data[at - 3] == PUSH_SHORT && code.data[at - 2] <= INT8_MAX)
        read_push(bytes_from(code, at - 3), &length);
    else if (at >= 2 && code.data[at - 2] == PUSH_BYTE)
        read_push(bytes_from(code, at - 2), &length);

    /* Zeros may have been left out. A byte that is no constant cuts the array short. */
    code = bytes_from(code, at + 2);
    for (int index = 0, value = 0;
         read_index(code, &index) > 0 && index >= next && index < length;) {
        code = bytes_from(code, read_index(code, &index));
        memset(array + next, 0, (size_t)(index - next));
        if (read_value(code, &value) == 0)
            return (struct bytes){array, (size_t)index};
        code = bytes_from(code, read_value(code, &value));
        array[index] = (uint8_t)value;
        next = index + 1;
    }
    if (next == 0 || code.size == 0 || code.data[0] == DUPLICATE)
        return (struct bytes){array, (size_t)next};
    memset(array + next, 0, (size_t)(length - next));
    return (struct bytes){array, (size_t)length};
}

struct bytes spell_class_string(struct bytes code, size_t at, size_t *end)
{
    static uint8_t string[UINT16_MAX];
    const size_t stated =
        at + 3 <= code.size ? (size_t)code.data[at + 1] << 8 | code.data[at + 2] : 0;
    size_t size = 0;

    *end = at + 3 + stated;
    if (code.data[at] != STRING_TAG || *end > code.size)
        return (struct bytes){string, 0};
    for (at += 3; at < *end; at++) {
        const uint8_t byte = code.data[at];
        const bool is_pair = byte >= 0xC0 && byte <= 0xC3 && at + 1 < *end &&
                             utf8_is_continuation((char)code.data[at + 1]);

        if (!is_pair && (byte == 0 || byte >= 0x80))
            return (struct bytes){string, 0};
        string[size++] = is_pair ? (uint8_t)(byte << 6 | (code.data[++at] & 0x3F)) : byte;
    }
    return (struct bytes){string, size < stated ? size : 0};
}
