// A table, in "block" RAM or, where none is left, in "logic". The value follows the address
// by one clock. CONTENT is one of the constants that make_tables.c computes, with whole hex digits
// for each word.
`default_nettype none
module rom #(
    parameter integer ADDRESS_BITS = 8,
    parameter integer WIDTH = 16,
    // verilator lint_off UNUSEDPARAM
    parameter STYLE = "block",
    // verilator lint_on UNUSEDPARAM
    parameter integer STRIDE = (WIDTH + 3) / 4 * 4,
    parameter [(STRIDE<<ADDRESS_BITS)-1:0] CONTENT = 0
) (
    input  wire                    clk,
    input  wire [ADDRESS_BITS-1:0] address,
    output reg  [       WIDTH-1:0] value
);
    (* rom_style = STYLE *) reg [WIDTH-1:0] words[0:(1<<ADDRESS_BITS)-1];

    integer i;
    initial for (i = 0; i < 1 << ADDRESS_BITS; i = i + 1) words[i] = CONTENT[i*STRIDE+:WIDTH];

    always @(posedge clk) value <= words[address];
endmodule
