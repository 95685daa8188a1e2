# Prints the cells and the clock rate in each of nextpnr's logs, and fails unless all have at most
# `cells` and at least `megahertz`. The frame image's `double_clk` must reach twice that.

$2 == "ICESTORM_LC:" { used[FILENAME] = $3 + 0 }

# The last one is the figure after routing.
/Max frequency for clock +'clk'/ { rate[FILENAME] = $7 + 0 }
/Max frequency for clock +'double_clk'/ { too_slow[FILENAME] = $7 < 2 * megahertz }

END {
    for (i = 1; i < ARGC; i++) {
        file = ARGV[i]
        verdict = ""
        if (!used[file]) verdict = ", FAILED: the design was not packed"
        if (used[file] > cells + 0) verdict = ", FAILED: over " cells " cells"
        if (rate[file] < megahertz + 0) verdict = verdict ", FAILED: under " megahertz " MHz"
        if (too_slow[file]) verdict = verdict ", FAILED: double_clk is under " 2 * megahertz " MHz"
        printf "%s: %d cells, %.2f MHz%s\n", file, used[file], rate[file], verdict
        if (verdict) failed = 1
    }
    exit failed
}
