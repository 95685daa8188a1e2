// Yosys has no model of SB_WARMBOOT. The bench reads this one's choice: a bit for each of two images.
`default_nettype none
module warm_boot_stand_in (
    input wire BOOT,
    input wire S1,
    input wire S0
);
    wire [1:0] chosen = {2{BOOT && !S1}} & {S0, !S0};
endmodule
