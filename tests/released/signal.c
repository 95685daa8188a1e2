#include "tests/released/signal.h"

const char *signal_options(void) {
    const char *path = scratch_path("ntsc.s16");
    if (!file_exists(path))
        expect_exit(run_shell("backporch-sim --set virs=on --fields 4 --out '%s'", path), 0);
    return text_of("--in '%s' --rate 27M --gain 1 --loop", path);
}
