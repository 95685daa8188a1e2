# Cells, DSP and RAM by block, from nextpnr's routed netlist, its log and the program's listing.
# A cell counts for the block whose name it bears. Synthesis merges logic across the blocks, so a few
# cells count for a neighbour.

BEGIN {
    count = split("link loader sequencer receiver pulse_generator cues encoder virs store frame " \
                  "interpolator separator mixer", blocks, " ")
    blocks[++count] = "joins, carry ends"
    split("ICESTORM_LC ICESTORM_DSP ICESTORM_RAM ICESTORM_SPRAM", kind, " ")
}

/^ *".*": \{$/ { name = $1 }

/"type": "ICESTORM_/ {
    type = $2
    gsub(/[",]/, "", type)
    sub(/^"instrument\.(output_path\.)?/, "", name)
    for (block = 1; block < count && index(name, blocks[block] ".") != 1; block++)
        ;
    used[block, type]++
    total[type]++
}

/^program: / { words = $2 " of " $4 }
/^(data|fixed): / { data_used += $2; data_size += $4 }

/Max frequency for clock +'clk'/ { megahertz = $7 }

END {
    print "| Block             | Cells | DSP | RAM | SPRAM |"
    print "|-------------------|------:|----:|----:|------:|"
    row = "| %-17s | %5d | %3d | %3d | %5d |\n"
    for (block = 1; block <= count; block++)
        printf row, blocks[block], used[block, kind[1]], used[block, kind[2]], \
            used[block, kind[3]], used[block, kind[4]]
    printf row, "total", total[kind[1]], total[kind[2]], total[kind[3]], total[kind[4]]
    printf row, "iCE40UP5K", 5280, 8, 30, 4
    printf "\nRouted for %s MHz; the clock is 27 MHz.\n", megahertz
    print "Program words: " words
    print "Data words: " data_used " of " data_size
}
