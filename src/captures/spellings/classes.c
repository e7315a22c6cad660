/* A byte[] in a Java class file, which is code that stores one byte after another. */
#include "classes.h"

enum opcode {
    PUSH_MINUS_ONE = 0x02, /* and so on, up to 5 */
    PUSH_FIVE = 0x08,
    PUSH_BYTE = 0x10,
    PUSH_SHORT = 0x11,
    STORE_BYTE = 0x54,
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

    return size > 0 && size < code.size && code.data[size] == STORE_BYTE ? size + 1 : 0;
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
