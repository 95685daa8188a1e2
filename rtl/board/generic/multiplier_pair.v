// Two signed 8 x 8 products, two clocks after their factors: one DSP block.
`default_nettype none
module multiplier_pair (
    input  wire               clk,
    input  wire signed [ 7:0] a0,
    input  wire signed [ 7:0] b0,
    input  wire signed [ 7:0] a1,
    input  wire signed [ 7:0] b1,
    output reg  signed [15:0] y0,
    output reg  signed [15:0] y1
);
    reg [15:0] a0_held, b0_held, a1_held, b1_held;

    always @(posedge clk) begin
        a0_held <= {{8{a0[7]}}, a0};
        b0_held <= {{8{b0[7]}}, b0};
        a1_held <= {{8{a1[7]}}, a1};
        b1_held <= {{8{b1[7]}}, b1};
        y0      <= a0_held * b0_held;
        y1      <= a1_held * b1_held;
    end
endmodule
