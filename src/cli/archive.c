#include "archive.h"

static bool is_archive(const struct input *input)
{
    return opens_archive((const uint8_t *)input->buffer, input->end);
}

static bool convert_plain_file(const struct program *program, struct run *run, struct input *input,
                               bool is_optional)
{
    if (is_optional)
        return program->search(run, input);
    program->convert(run, input);
    return true;
}

#ifndef HAVE_LIBZIP

bool convert_file_or_archive(const struct program *program, struct run *run, struct input *input,
                             bool is_optional)
{
    if (!is_archive(input))
        return convert_plain_file(program, run, input, is_optional);
    refuse_file(run, input->name,
                "this is a JAR or ZIP, and this build has no libzip; unpack it first, or "
                "pipe it in from unzip -p FILE",
                0);
    return true;
}

#else

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zip.h>

#include "progress.h"
#include "system.h"

#define LIMIT_NAME "1 GiB"

enum {
    LIMIT = 1 << 30, /* bytes unpacked from one archive and those inside it */
    DEEPEST = 4,
};

struct unpacking {
    const struct program *program;
    struct run *run;
    struct input *input; /* for one member after another */
    uint64_t left;
    bool found, failed;
};

static void fail(struct unpacking *unpacking, const char *name, const char *what,
                 const char *reason)
{
    char message[MESSAGE_SIZE];

    snprintf(message, sizeof message, "%s: %s", what, reason);
    refuse_file(unpacking->run, name, message, 0);
    unpacking->failed = true;
}

static ptrdiff_t read_member(void *member, void *bytes, size_t most)
{
    show_progress();
    return (ptrdiff_t)zip_fread(member, bytes, most);
}

/* A checksum tells only at the end, so a member is read through before any of it is believed. */
static bool is_sound(struct unpacking *unpacking, zip_t *archive, zip_uint64_t index,
                     const char *name)
{
    zip_file_t *member = zip_fopen_index(archive, index, 0);
    zip_stat_t stated;
    zip_int64_t count = 0;
    uint64_t size = 0;

    if (!member) {
        const int code = zip_error_code_zip(zip_get_error(archive));

        fail(unpacking, name, "cannot unpack",
             code == ZIP_ER_NOPASSWD ? "it is encrypted" : zip_strerror(archive));
        return false;
    }
    zip_stat_index(archive, index, 0, &stated);
    while (size <= stated.size &&
           (count = zip_fread(member, unpacking->input->buffer, INPUT_CHUNK)) > 0)
        size += (uint64_t)count;
    if (count != 0 || size != stated.size)
        fail(unpacking, name, "the member is damaged",
             count < 0 ? zip_file_strerror(member) : "its size is not the one stated");
    zip_fclose(member);
    return count == 0 && size == stated.size;
}

/* libzip has to seek, which a pipe and a member cannot. Returns a descriptor, or -1. */
static int spool(struct unpacking *unpacking)
{
    struct input *input = unpacking->input;
    FILE *file = system_temporary_file();
    ptrdiff_t count = (ptrdiff_t)input->end;
    uint64_t size = 0;

    for (; file && count > 0 && size <= LIMIT;
         count = input->read(input->context, input->buffer, INPUT_CHUNK))
        size += fwrite(input->buffer, 1, (size_t)count, file);

    const int descriptor =
        file && count == 0 && fflush(file) == 0 && !ferror(file) ? dup(fileno(file)) : -1;
    if (descriptor < 0)
        fail(unpacking, input->name, "cannot copy the archive to a temporary file",
             size > LIMIT ? "it is over the limit of " LIMIT_NAME : strerror(errno));
    if (file)
        fclose(file);
    return descriptor;
}

static bool is_within_limit(struct unpacking *unpacking, zip_t *archive, const char *name)
{
    zip_stat_t stated;

    for (zip_uint64_t i = 0; zip_stat_index(archive, i, 0, &stated) == 0; i++) {
        if (stated.size > unpacking->left) {
            fail(unpacking, name, "not unpacked",
                 "the archive holds more than the limit of " LIMIT_NAME);
            return false;
        }
        unpacking->left -= stated.size;
    }
    return true;
}

/* Takes the descriptor over. Offsets count from `base`. Without a name, a failure is silent. */
static zip_t *open_archive(struct unpacking *unpacking, int descriptor, uint64_t base,
                           const char *name)
{
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "rb");
    zip_error_t error;

    zip_error_init(&error);

    zip_source_t *source = file ? zip_source_filep_create(file, base, -1, &error) : NULL;
    zip_t *archive = source ? zip_open_from_source(source, ZIP_RDONLY, &error) : NULL;
    if (!archive && name && descriptor >= 0)
        fail(unpacking, name, "the archive is damaged or cut short", zip_error_strerror(&error));
    if (!archive && source)
        zip_source_free(source);
    else if (!archive && file)
        fclose(file);
    zip_error_fini(&error);
    return archive;
}

/* NOLINTNEXTLINE(misc-no-recursion): an archive may hold archives, as far as DEEPEST */
static void unpack(struct unpacking *unpacking, zip_t *archive, const char *name, unsigned depth)
{
    const zip_int64_t count =
        archive && is_within_limit(unpacking, archive, name) ? zip_get_num_entries(archive, 0) : 0;
    for (zip_uint64_t i = 0; i < (zip_uint64_t)count && !unpacking->run->out->failed; i++) {
        const char *own_name = zip_get_name(archive, i, 0);
        char place[LONGEST_NAME];

        snprintf(place, sizeof place, "%.600s(%.400s)", name, own_name ? own_name : "?");

        zip_file_t *member =
            is_sound(unpacking, archive, i, place) ? zip_fopen_index(archive, i, 0) : NULL;
        if (!member)
            continue;
        input_open(unpacking->input, place, read_member, member);
        unpacking->input->file_name = base_name(own_name ? own_name : "");
        if (!is_archive(unpacking->input))
            unpacking->found |= unpacking->program->search(unpacking->run, unpacking->input);
        else if (depth == DEEPEST)
            fail(unpacking, place, "not unpacked", "archives are nested too deeply");
        else
            unpack(unpacking, open_archive(unpacking, spool(unpacking), 0, place), place,
                   depth + 1);
        zip_fclose(member);
    }
    if (archive)
        zip_discard(archive);
}

struct prefix {
    int descriptor;
    uint64_t size, base; /* the archive's offsets may or may not count it */
};

static uint32_t number_at(const uint8_t *bytes)
{
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

static bool read_at(int descriptor, uint64_t offset, uint8_t *bytes, size_t size)
{
    return lseek(descriptor, (off_t)offset, SEEK_SET) >= 0 &&
           system_read(descriptor, bytes, size) == (ptrdiff_t)size;
}

/* A launcher or a header may stand before an archive, whose last record says where it starts. */
static bool find_prefix(struct prefix *prefix, uint64_t size)
{
    enum {
        LAST_RECORD = 22,
        ENTRY = 46
    };
    static uint8_t tail[LAST_RECORD + UINT16_MAX];
    const size_t count = size < sizeof tail ? (size_t)size : sizeof tail;
    uint8_t entry[ENTRY];

    if (count < LAST_RECORD || !read_at(prefix->descriptor, size - count, tail, count))
        return false;
    for (size_t at = count - LAST_RECORD; at > 0; at--) {
        const uint64_t end = size - count + at;

        if (memcmp(tail + at, "PK\5\6", 4) != 0 ||
            at + LAST_RECORD + (number_at(tail + at + 18) >> 16) != count)
            continue;

        const uint64_t directory = end - number_at(tail + at + 12);
        prefix->base = directory - number_at(tail + at + 16);
        if (directory > end || prefix->base > directory ||
            !read_at(prefix->descriptor, directory, entry, ENTRY))
            return false;
        prefix->size = prefix->base + number_at(entry + 42);
        return prefix->size < directory;
    }
    return false;
}

static ptrdiff_t read_prefix(void *context, void *bytes, size_t most)
{
    struct prefix *prefix = context;
    const ptrdiff_t count =
        system_read(prefix->descriptor, bytes, most < prefix->size ? most : (size_t)prefix->size);

    prefix->size -= count > 0 ? (uint64_t)count : 0;
    return count;
}

bool convert_file_or_archive(const struct program *program, struct run *run, struct input *input,
                             bool is_optional)
{
    const struct input_file *file = input->context;
    struct unpacking unpacking = {program, run, input, LIMIT, false, false};
    struct stat status;
    const bool is_regular = fstat(file->descriptor, &status) == 0 && S_ISREG(status.st_mode);
    zip_t *archive = NULL;

    if (is_archive(input)) {
        archive = open_archive(&unpacking, is_regular ? dup(file->descriptor) : spool(&unpacking),
                               0, file->name);
    } else if (is_regular) {
        const off_t position = lseek(file->descriptor, 0, SEEK_CUR);
        struct prefix prefix = {.descriptor = file->descriptor};

        if (find_prefix(&prefix, (uint64_t)status.st_size))
            archive = open_archive(&unpacking, dup(file->descriptor), prefix.base, NULL);
        lseek(file->descriptor, archive ? 0 : position, SEEK_SET);
        if (archive) {
            input_open(input, file->name, read_prefix, &prefix);
            unpacking.found = program->search(run, input);
        }
    }
    if (!archive && !unpacking.failed)
        return convert_plain_file(program, run, input, is_optional);
    unpack(&unpacking, archive, file->name, 1);
    if (!unpacking.found && !unpacking.failed && !is_optional)
        program->report_none(run, file->name);
    return unpacking.found || unpacking.failed;
}

#endif
