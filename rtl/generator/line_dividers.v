// Parts D, E and F: 5 x 8 x 2 ticks to a line.
`default_nettype none
module line_dividers (
    input  wire       clk,
    input  wire       reset,
    input  wire       tick,
    output wire [5:0] position,     // {E, D}: tick 5 E + D of the half line
    output wire       second_half,
    output wire       last_tick     // t79
);
    wire d_wraps, e_wraps;

    jk_divider #(.CELLS(3)) d (
        .clk(clk), .reset(reset), .enable(tick), .last(3'd4), .load(1'b0), .preset(3'd0),
        .count(position[2:0]), .wraps(d_wraps)
    );
    jk_divider #(.CELLS(3)) e (
        .clk(clk), .reset(reset), .enable(tick && d_wraps), .last(3'd7), .load(1'b0), .preset(3'd0),
        .count(position[5:3]), .wraps(e_wraps)
    );
    jk f (
        .clk(clk), .reset(reset), .enable(tick && d_wraps && e_wraps), .j(1'b1), .k(1'b1),
        .q(second_half)
    );

    assign last_tick = d_wraps && e_wraps && second_half;
endmodule
