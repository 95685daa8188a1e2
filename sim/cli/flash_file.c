#include "sim/cli/flash_file.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host/util/error.h"
#include "host/util/output.h"

static bp_result check_name(const cli_options *options, bp_error *error) {
    const char *path = options->flash;
    struct stat facts;
    const bool exists = stat(path, &facts) == 0;
    if (bp_output_is_stdout(path) || (exists && !S_ISREG(facts.st_mode)))
        return bp_fail(error, BP_USAGE, "--flash needs an ordinary file, and %s is not one", path);
    if (exists && facts.st_size > FLASH_SIZE)
        return bp_fail(error, BP_USAGE, "%s is larger than the flash, which holds 16 MiB", path);
    if (options->input.path && bp_output_same(path, options->input.path))
        return bp_fail(error, BP_USAGE, "--flash and --in are the same file, %s", path);
    for (output_kind kind = 0; kind < OUTPUT_COUNT; kind++)
        if (options->outputs[kind] && bp_output_same(path, options->outputs[kind]))
            return bp_fail(error, BP_USAGE, "--flash and --%s are the same file, %s",
                           output_flag(kind), path);
    return exists ? BP_OK : bp_output_check(path, error);
}

bp_result read_flash_file(struct flash *flash, const cli_options *options, bp_error *error) {
    const char *path = options->flash;
    if (!flash_init(flash))
        return bp_fail(error, BP_USAGE, "out of memory");
    if (!path)
        return BP_OK;
    BP_TRY(check_name(options, error));
    FILE *file = fopen(path, "rb");
    if (!file && errno == ENOENT)
        return BP_OK;
    if (!file)
        return bp_fail(error, BP_USAGE, "cannot read %s: %s", path, strerror(errno));

    uint8_t page[FLASH_PAGE_SIZE];
    size_t count = sizeof page;
    for (size_t address = 0; address < FLASH_SIZE && count == sizeof page; address += count) {
        count = fread(page, 1, sizeof page, file);
        flash_program(flash, address, page, count);
    }
    const int problem = ferror(file) ? errno : 0;
    fclose(file);
    if (problem)
        return bp_fail(error, BP_USAGE, "cannot read %s: %s", path, strerror(problem));
    return BP_OK;
}

bp_result write_flash_file(const struct flash *flash, const char *path, bp_error *error) {
    if (!path || (flash->writes == 0 && access(path, F_OK) == 0))
        return BP_OK;
    bp_output output;
    BP_TRY(bp_output_open(&output, path, error));
    for (size_t address = 0; address < flash->used; address++)
        putc(flash_peek(flash, address), output.file);
    return bp_output_commit(&output, error);
}
