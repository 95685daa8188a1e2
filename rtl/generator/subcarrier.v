// A numerical oscillator with sine and cosine. The program sets its phase on every line, so the
// rounding of the rate never adds up. It runs at the subcarrier for generated chroma, and at the
// rate of the phase error when it turns the chroma of a passing picture.
`default_nettype none
module subcarrier (
    input  wire               clk,
    input  wire               reset,
    input  wire        [23:0] rate,       // 2^-24 turn per clock
    input  wire signed [11:0] deviation,  // 2^-16 turn per clock, added to the rate
    input  wire               load,
    input  wire        [11:0] phase,      // 2^-12 turn
    input  wire        [11:0] offset,     // added to the phase
    output reg  signed [15:0] sine,       // Q1.15
    output reg  signed [15:0] cosine
);
    reg  [15:0] coarse_rate;
    reg  [23:0] turn;
    reg  [11:0] angle;
    reg  [ 2:0] octant;
    wire [15:0] low_bits;
    wire [ 3:0] high_bits;
    wire [ 6:0] index = angle[8:2] ^ {7{angle[9]}};
    wire        unused_angle = &angle[1:0];

    // Sine and cosine of one octant in ten bits, sampled in the middle of each step so that they
    // mirror exactly. The top two bits of each seldom change, so they are cheap in logic, and the
    // rest fits one block RAM.
    rom #(.ADDRESS_BITS(7), .WIDTH(16), .CONTENT(`OCTANT_LOW_TABLE)) low_table (
        .clk(clk), .address(index), .value(low_bits)
    );
    rom #(.ADDRESS_BITS(7), .WIDTH(4), .STYLE("logic"), .CONTENT(`OCTANT_HIGH_TABLE)) high_table (
        .clk(clk), .address(index), .value(high_bits)
    );

    wire [10:0] lesser = {1'b0, high_bits[1:0], low_bits[7:0]};
    wire [10:0] greater = {1'b0, high_bits[3:2], low_bits[15:8]};
    wire        steep = ^octant[1:0];

    always @(posedge clk) begin
        coarse_rate <= rate[23:8] + {{4{deviation[11]}}, deviation};
        turn        <= load ? {phase, 12'h800} : turn + {coarse_rate, rate[7:0]};
        if (reset) turn <= 24'd0;
        angle  <= turn[23:12] + offset;
        octant <= angle[11:9];
        sine   <= {(steep ? greater : lesser) ^ {11{octant[2]}}, 5'b10000};
        cosine <= {(steep ? lesser : greater) ^ {11{^octant[2:1]}}, 5'b10000};
    end
endmodule
