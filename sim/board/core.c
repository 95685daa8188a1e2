#include "sim/board/core.h"

#include "programs.h"

static const uint8_t main_program[] = PROGRAM_BYTES;
enum { MAIN_ADDRESS = PROGRAM_ADDRESS };

#undef PROGRAM_BYTES
#undef PROGRAM_ADDRESS
#include "frame/programs.h"

static const uint8_t frame_program[] = PROGRAM_BYTES;
enum { FRAME_ADDRESS = PROGRAM_ADDRESS };

void core_open_image(struct core *core, enum core_image image) {
    *core = (struct core){.image = image, .inputs.aval = CORE_IN_RESET};
    if (image == CORE_MAIN) {
        core->model = core_protectlib_create("core");
        core_combo_update(core->model, *core);
    } else {
        core->model = frame_core_protectlib_create("frame_core");
        frame_core_combo_update(core->model, *core);
    }
}

void core_open(struct core *core) {
    core_open_image(core, CORE_MAIN);
}

void core_close(struct core *core) {
    waves_stop();
    if (core->image == CORE_MAIN)
        core_protectlib_final(core->model);
    else
        frame_core_protectlib_final(core->model);
}

uint32_t core_drive_psram(struct psram *chip, uint32_t outputs, uint32_t before, uint64_t now) {
    const bool selected = outputs & CORE_OUT_PSRAM_SELECT, burst = outputs & CORE_OUT_PSRAM_BURST;
    const uint8_t byte = (uint8_t)(outputs >> CORE_OUT_PSRAM_SHIFT);
    struct psram_pins pins = {.selected = selected || before & CORE_OUT_PSRAM_BURST,
                              .flash_selected = outputs & CORE_OUT_FLASH_SELECT,
                              .driven = outputs & CORE_OUT_PSRAM_DRIVE ? PSRAM_WIRES : 0,
                              .levels = byte >> 4};
    psram_drive(chip, core_time(now, 0), pins);
    if (burst) {
        pins.clock = true;
        psram_drive(chip, core_time(now, 1), pins);
    }
    const uint32_t first = psram_sample(chip, core_time(now, 2));

    pins.selected = selected;
    pins.levels = byte & PSRAM_WIRES;
    pins.clock = outputs & CORE_OUT_FLASH_PULSE;
    psram_drive(chip, core_time(now, 2), pins);
    if (burst) {
        pins.clock = true;
        psram_drive(chip, core_time(now, 3), pins);
    }
    return (first << 4 | psram_sample(chip, core_time(now, 4))) << CORE_IN_PSRAM_SHIFT;
}

void core_install_program(struct flash *flash) {
    flash_program(flash, MAIN_ADDRESS, main_program, sizeof main_program);
    flash_program(flash, FRAME_ADDRESS, frame_program, sizeof frame_program);
    flash->asleep = true;
}
