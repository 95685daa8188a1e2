#include "sim/board/core.h"

#include "programs.h"

static const uint8_t main_program[] = PROGRAM_BYTES;
enum { MAIN_ADDRESS = PROGRAM_ADDRESS };

#undef PROGRAM_BYTES
#undef PROGRAM_ADDRESS
#include "frame/programs.h"

static const uint8_t frame_program[] = PROGRAM_BYTES;
enum { FRAME_ADDRESS = PROGRAM_ADDRESS };

#define DEFINE_UPDATE(name)                                                                        \
    static void update_##name(struct core *core) {                                                 \
        name##_combo_update(core->model, *core);                                                   \
    }
#define MODEL(name)                                                                                \
    { #name, name##_protectlib_create, update_##name, name##_protectlib_final }

DEFINE_UPDATE(core)
DEFINE_UPDATE(leader)
DEFINE_UPDATE(follower)
DEFINE_UPDATE(frame_core)
DEFINE_UPDATE(frame_leader)
DEFINE_UPDATE(frame_follower)

/* By image and part. */
static const struct model {
    const char *name;
    void *(*create)(const char *name);
    void (*update)(struct core *core);
    void (*final)(void *model);
} models[2][3] = {{MODEL(core), MODEL(leader), MODEL(follower)},
                  {MODEL(frame_core), MODEL(frame_leader), MODEL(frame_follower)}};

void core_open_part(struct core *core, enum core_image image, enum core_part part) {
    const struct model *model = &models[image][part];
    *core = (struct core){.image = image,
                          .part = part,
                          .model = model->create(model->name),
                          .update = model->update,
                          .inputs.aval = CORE_IN_RESET};
    core->update(core);
}

void core_open(struct core *core) {
    core_open_part(core, CORE_MAIN, CORE_WHOLE);
}

void core_close(struct core *core) {
    if (!core->model)
        return;
    waves_stop();
    models[core->image][core->part].final(core->model);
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
