/* The levels of sync and burst. */
#include "host/measure/blanking.h"

#include <math.h>

bp_reading bp_mean_reading(const double *values, size_t count) {
    double mean = 0, squares = 0;
    for (size_t i = 0; i < count; i++)
        mean += values[i] / (double)count;
    for (size_t i = 0; i < count; i++)
        squares += (values[i] - mean) * (values[i] - mean);
    return (bp_reading){.value = mean,
                        .uncertainty =
                            bp_confidence(count) * sqrt(squares / (double)(count * (count - 1)))};
}

/* Lines that are far from the median have a dropout, or copy protection. */
static bp_reading typical_level(double *levels, size_t count) {
    const double median = bp_rank(levels, count, 0.5);
    const double spread = bp_rank(levels, count, 0.75) - bp_rank(levels, count, 0.25);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (fabs(levels[i] - median) <= 3 * spread + BP_MV_PER_CODE)
            levels[kept++] = levels[i];
    return bp_mean_reading(levels, kept);
}

void bp_read_levels(const bp_signal *signal, const bp_line *lines, size_t count,
                    bp_reading readings[BP_QUANTITIES]) {
    double syncs[BP_MOST_BLANKING_LINES], bursts[BP_MOST_BLANKING_LINES];
    size_t sync_count = 0, burst_count = 0;
    for (const bp_line *line = lines; line < lines + count; line++) {
        if (!line->has_sync)
            continue;
        const bp_fit burst = bp_line_burst(line, signal->carrier_mhz);
        syncs[sync_count++] = line->sync_mv;
        if (bp_fit_has_carrier(&burst, BP_MV_PER_CODE))
            bursts[burst_count++] = 2 * cabs(burst.phasor);
    }
    if (sync_count)
        readings[BP_SYNC_MV] = typical_level(syncs, sync_count);
    if (signal->norm == BP_NORM_SECAM)
        readings[BP_BURST_MV].note = "SECAM has no burst";
    else if (3 * burst_count > sync_count)
        readings[BP_BURST_MV] = typical_level(bursts, burst_count);
}
