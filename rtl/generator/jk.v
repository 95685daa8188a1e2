// The JK flip-flops from which the pulse generator is built. `enable` stands for their clock pulse.
`default_nettype none
module jk #(
    parameter integer CELLS = 1
) (
    input  wire             clk,
    input  wire             reset,
    input  wire             enable,
    input  wire [CELLS-1:0] j,
    input  wire [CELLS-1:0] k,
    output reg  [CELLS-1:0] q
);
    always @(posedge clk)
        if (reset) q <= {CELLS{1'b0}};
        else if (enable) q <= j & ~q | ~k & q;
endmodule
