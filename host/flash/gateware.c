#include "host/flash/gateware.h"

#include "host/flash/bitstream.h"
#include "host/link/protocol.h"
#include "host/util/error.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { HEADERS = 5, HEADER_BYTES = 32, LONGEST_COMMENT = 256, UP5K_LOGIC_WIDTH = 692 };

/* Our build puts this in the comment of a bitstream, which then must have a program. */
static const char mark[] = "backporch";

static bool is_erased(const bp_gateware *file, size_t from, size_t to) {
    for (size_t at = from; at < to && at < file->size; at++)
        if (file->bytes[at] != 0xFF)
            return false;
    return true;
}

static bp_result check_program(bp_gateware *file, size_t start, const bp_bitstream *bitstream,
                               bp_error *error) {
    const size_t at = start / BP_SLOT_BYTES * BP_SLOT_BYTES + BP_PROGRAM_AT;
    const bool marked = memmem(file->bytes + start, bitstream->sync - start, mark, strlen(mark));
    if (!marked && is_erased(file, at, at + BP_PROGRAM_BYTES))
        return BP_OK;
    if (file->size < at + BP_PROGRAM_BYTES)
        return bp_fail(error, BP_USAGE,
                       "it is cut short: the program at %#zx is missing or incomplete", at);
    if (bp_crc(file->bytes + at, BP_PROGRAM_BYTES) != 0)
        return bp_fail(error, BP_USAGE, "it is damaged: the program at %#zx fails its checksum",
                       at);
    file->programs++;
    return BP_OK;
}

static bp_result check_image(bp_gateware *file, size_t start, bp_error *error) {
    const bp_bitstream found = bp_read_bitstream(file->bytes, file->size, start);
    if (found.state == BP_BITSTREAM_CUT || start + LONGEST_COMMENT > file->size)
        return bp_fail(error, BP_USAGE,
                       "it is cut short: the bitstream at 0x%zx is missing or incomplete", start);
    if (found.state != BP_BITSTREAM_GOOD || found.sync > start + LONGEST_COMMENT)
        return bp_fail(error, BP_USAGE, "it is damaged: the bitstream at 0x%zx fails its checksum",
                       start);
    if (found.logic_width != UP5K_LOGIC_WIDTH)
        return bp_fail(error, BP_USAGE,
                       "it is a bitstream for another iCE40, not the iCEBreaker's UP5K");
    file->images++;
    return check_program(file, start, &found, error);
}

/* One header is for power-on, and four for warm boots. Several may lead to the same image. */
static bp_result check_images(bp_gateware *file, bp_error *error) {
    size_t targets[HEADERS];
    for (size_t i = 0; i < HEADERS; i++) {
        const bp_bitstream header = bp_read_bitstream(file->bytes, file->size, i * HEADER_BYTES);
        if (header.state != BP_BITSTREAM_POINTER || header.sync != i * HEADER_BYTES)
            return bp_fail(error, BP_USAGE, "it is damaged: warm-boot header %zu is wrong", i);
        targets[i] = header.target;
        size_t first = 0;
        while (targets[first] != header.target)
            first++;
        if (first == i)
            BP_TRY(check_image(file, header.target, error));
    }
    return BP_OK;
}

static bp_result check(bp_gateware *file, bp_error *error) {
    if (file->size == 0)
        return bp_fail(error, BP_USAGE, "it is empty");
    if (file->size > BP_SETTINGS_AT)
        return bp_fail(error, BP_USAGE,
                       "it is larger than 1 MiB, and would overwrite the saved settings");
    const bp_bitstream first = bp_read_bitstream(file->bytes, file->size, 0);
    if (first.state == BP_BITSTREAM_ABSENT || first.sync > LONGEST_COMMENT)
        return bp_fail(error, BP_USAGE,
                       "it is not an iCE40 bitstream; the file to flash is backporch.bin");
    return first.state == BP_BITSTREAM_POINTER ? check_images(file, error)
                                               : check_image(file, 0, error);
}

static bp_result load(const char *path, bp_gateware *gateware, bp_error *error) {
    const bool piped = strcmp(path, "-") == 0;
    FILE *file = piped ? stdin : fopen(path, "rb");
    if (!file)
        return bp_fail(error, BP_USAGE, "%s", strerror(errno));
    gateware->size = fread(gateware->bytes, 1, BP_SETTINGS_AT + 1, file);
    const int cause = ferror(file) ? errno : 0;
    if (!piped)
        fclose(file);
    if (cause)
        return bp_fail(error, BP_USAGE, "%s", strerror(cause));
    return check(gateware, error);
}

bp_result bp_gateware_read(const char *path, bp_gateware *gateware, bp_error *error) {
    *gateware = (bp_gateware){.bytes = malloc(BP_SETTINGS_AT + 1)};
    bp_error fault = {"out of memory"};
    if (gateware->bytes && load(path, gateware, &fault) == BP_OK)
        return BP_OK;
    bp_gateware_free(gateware);
    return bp_fail(error, BP_USAGE, "cannot flash %s: %s", path, fault.message);
}

void bp_gateware_free(bp_gateware *gateware) {
    free(gateware->bytes);
    *gateware = (bp_gateware){0};
}
