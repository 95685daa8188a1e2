#include <inttypes.h>
#include <stdbool.h>
#include <string.h>

#include "sim/waves/probes.h"

enum { MOST_SIGNALS = 4096, MOST_BITS = 256, MOST_DEPTH = 16 };

static struct signal {
    vpiHandle handle;
    char bits[MOST_BITS + 1];
} signals[MOST_SIGNALS];
static size_t count;

static void declare_signals(FILE *file, vpiHandle module) {
    vpiHandle all = vpi_iterate(vpiReg, module);
    for (vpiHandle signal; all && (signal = vpi_scan(all));) {
        const int width = vpi_get(vpiSize, signal);
        const int type = vpi_get(vpiType, signal);
        if (type == vpiMemory || type == vpiRegArray || width > MOST_BITS) {
            vpi_release_handle(signal);
            continue;
        }
        if (count == MOST_SIGNALS)
            waves_fail("there are too many signals in", vpi_get_str(vpiFullName, module));
        fprintf(file, "$var wire %d s%zu %s $end\n", width, count, vpi_get_str(vpiName, signal));
        signals[count++] = (struct signal){.handle = signal};
    }
}

/* Returns an iterator over the modules inside, or NULL if there are none. */
static vpiHandle enter(FILE *file, vpiHandle module) {
    fprintf(file, "$scope module %s $end\n", vpi_get_str(vpiName, module));
    declare_signals(file, module);
    return vpi_iterate(vpiModule, module);
}

void vcd_start(FILE *file, vpiHandle top) {
    fputs("$timescale 1ns $end\n", file);
    vpiHandle open[MOST_DEPTH] = {enter(file, top)};
    for (int depth = 0; depth >= 0;) {
        vpiHandle module = open[depth] ? vpi_scan(open[depth]) : NULL;
        if (!module) {
            fputs("$upscope $end\n", file);
            depth--;
        } else if (++depth < MOST_DEPTH) {
            open[depth] = enter(file, module);
            vpi_release_handle(module);
        } else {
            waves_fail("modules are nested too deeply at", vpi_get_str(vpiFullName, module));
        }
    }
    fputs("$enddefinitions $end\n", file);
}

void vcd_sample(FILE *file, uint64_t clock) {
    fprintf(file, "#%" PRIu64 "\n", clock * 1000 / 27);
    for (size_t i = 0; i < count; i++) {
        s_vpi_value value = {.format = vpiBinStrVal};
        vpi_get_value(signals[i].handle, &value);
        if (strcmp(value.value.str, signals[i].bits) == 0)
            continue;
        snprintf(signals[i].bits, sizeof signals[i].bits, "%s", value.value.str);
        fprintf(file, "b%s s%zu\n", signals[i].bits, i);
    }
}

void vcd_stop(void) {
    while (count > 0)
        vpi_release_handle(signals[--count].handle);
}
