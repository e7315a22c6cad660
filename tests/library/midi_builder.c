#include "midi_builder.h"

#include <string.h>

void add(struct file *file, const char *bytes, size_t size)
{
    memcpy(file->bytes + file->size, bytes, size);
    file->size += size;
    if (file->track > 0) {
        file->bytes[file->track - 2] = (uint8_t)((file->size - file->track) >> 8);
        file->bytes[file->track - 1] = (uint8_t)(file->size - file->track);
    }
}

void add_track(struct file *file)
{
    file->track = 0;
    add(file, "MTrk\0\0\0\0", 8);
    file->track = file->size;
    file->bytes[11]++;
}

struct file *new_file(unsigned format, unsigned division)
{
    static struct file file;

    file.size = file.track = 0;
    add(&file,
        (char[]){'M', 'T', 'h', 'd', 0, 0, 0, 6, 0, (char)format, 0, 0, (char)(division >> 8),
                 (char)division},
        14);
    add_track(&file);
    return &file;
}

void add_note(struct file *file, unsigned channel, unsigned key, unsigned wait, unsigned held)
{
    add(file,
        (char[]){(char)(0x80 | wait >> 7), (char)(wait & 0x7F), (char)(0x90 | channel), (char)key,
                 64, (char)(0x80 | held >> 7), (char)(held & 0x7F), (char)key, 0},
        9);
}
