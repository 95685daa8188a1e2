#include "sim/board/core.h"

#include "programs.h"

void core_open(struct core *core) {
    *core = (struct core){.model = core_protectlib_create("core"), .inputs.aval = CORE_IN_RESET};
    core_combo_update(core->model, *core);
}

void core_close(struct core *core) {
    waves_stop();
    core_protectlib_final(core->model);
}

void core_install_program(struct flash *flash) {
    static const uint8_t program[] = PROGRAM_BYTES;
    flash_program(flash, PROGRAM_ADDRESS, program, sizeof program);
    flash->asleep = true;
}
