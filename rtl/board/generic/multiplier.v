// y = a * b + (c << 16), two clocks after a and b and one after c: one DSP block.
`default_nettype none
module multiplier #(
    parameter [0:0] A_SIGNED = 1'b1
) (
    input  wire               clk,
    input  wire        [15:0] a,
    input  wire signed [15:0] b,
    input  wire signed [15:0] c,
    output reg  signed [31:0] y
);
    reg signed [31:0] a_held, b_held;

    always @(posedge clk) begin
        a_held <= {{16{A_SIGNED && a[15]}}, a};
        b_held <= {{16{b[15]}}, b};
        y      <= a_held * b_held + $signed({c, 16'd0});
    end
endmodule
