// The sequencer's 32 x 16 bit multiplication, on two DSP blocks. The product follows its inputs
// by two clocks, and is zero when neither kind was asked for.
`default_nettype none
module sequencer_product (
    input  wire        clk,
    input  wire [31:0] accumulator,
    input  wire [31:1] operand,
    input  wire        whole,     // times the operand's integer part
    input  wire        fraction,  // times an operand in [-1, 1), rounded down
    output wire [31:0] product
);
    wire [15:0] factor = (whole ? operand[31:16] : 16'd0) | (fraction ? operand[16:1] : 16'd0);
    wire [31:0] low, high;
    reg  [1:0]  was_fraction;

    multiplier #(.A_SIGNED(1'b0)) low_half (
        .clk(clk), .a(accumulator[15:0]), .b(factor), .c(16'd0), .y(low)
    );
    multiplier #(.A_SIGNED(1'b1)) high_half (
        .clk(clk), .a(accumulator[31:16]), .b(factor), .c(16'd0), .y(high)
    );

    always @(posedge clk) was_fraction <= {was_fraction[0], fraction};

    // Bits 46:16 of the full product; its bits 15:0 are those of the low half.
    wire [30:0] upper = high[30:0] + {{15{low[31]}}, low[31:16]};
    wire        unused = high[31];

    assign product = was_fraction[1] ? {upper, low[15]} : {upper[15:0], low[15:0]};
endmodule
