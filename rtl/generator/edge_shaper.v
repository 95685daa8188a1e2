// Turns steps of level into edges placed between samples. The level is base + rise * progress.
// Sine-squared edges of 135 ns and 270 ns have their middles at the same time; a ramp is a straight
// line over 64 clocks. An edge should end before the next begins: 12, 16 or 64 clocks.
`default_nettype none
module edge_shaper (
    input  wire               clk,
    input  wire               reset,
    input  wire signed [11:0] wanted,    // output codes
    input  wire               soft_edge,
    input  wire               ramp,
    input  wire        [ 5:0] fraction,  // how late the step really is, in 1/64 clock
    output reg  signed [11:0] base,      // a clock behind the other two, as a multiplier takes it
    output reg  signed [11:0] rise,
    output reg         [ 9:0] progress   // 512 is the whole way
);
    `include "contract.vh"

    reg signed [11:0] from, to, from_1, from_2, rise_1;
    reg [6:0] age;  // clocks since the step, stopping at 64
    reg [5:0] early;
    reg is_soft, is_ramp, was_ramp, upper;
    reg [9:0] straight;

    wire [9:0] fast_index =
        age >= 7'd12 ? 10'd1023 : age < 7'd4 ? 10'd0 : {!age[2], age[1:0], early, 1'b1};
    wire [9:0] soft_index = age >= 7'd16 ? 10'd1023 : {age[3:0], early};
    wire [9:0] index = is_soft ? soft_index : fast_index;
    wire [7:0] shape;

    // The table holds the first half of an edge; the second is its mirror.
    rom #(.ADDRESS_BITS(9), .WIDTH(8), .CONTENT(`EDGE_TABLE)) edge_table (
        .clk(clk), .address(index[8:0] ^ {9{index[9]}}), .value(shape)
    );

    always @(posedge clk) begin
        if (wanted != to) begin
            from    <= to;
            to      <= wanted;
            age     <= 7'd0;
            early   <= ~fraction;
            is_soft <= soft_edge;
            is_ramp <= ramp;
        end else if (!age[6]) age <= age + 7'd1;
        if (reset) begin
            {from, to}         <= 24'd0;
            {is_soft, is_ramp} <= 2'b00;
            age                <= 7'd64;
        end

        upper    <= index[9];
        was_ramp <= is_ramp;
        straight <= age[6] ? 10'd512 : {1'b0, age[5:0], early[5:3]};
        from_1   <= from;
        rise_1   <= to - from;

        progress <= was_ramp ? straight : {1'b0, upper, shape ^ {8{upper}}} + {9'd0, upper};
        from_2   <= from_1;
        rise     <= rise_1;

        base     <= from_2;
    end

    `CONTRACT(progress <= 10'd512)
endmodule
