// Takes the chroma band out of a composite signal, in phase and in quadrature.
//
// The filter is three short ones in a row, with taps 1 1 1, then 1 -2 1, then 1 1. They are 7, 4 and
// 8 clocks apart for 3.58 MHz, and 6, 3 and 6 for 4.43 MHz. The whole is 1.2 MHz wide at -6 dB.
// Whatever it takes from an edge in the luminance is turned with the chroma and moves that edge;
// with these taps, by about 1 ns rms for edges of 250 ns or slower. All outputs follow the input by
// SEPARATOR_DELAY clocks, less SEPARATOR_SAVING with `high_carrier`.
`default_nettype none
module chroma_separator (
    input  wire              clk,
    input  wire              high_carrier,
    input  wire signed [9:0] composite,     // input codes, Q8.2, as are the outputs
    output reg  signed [9:0] delayed,
    output reg  signed [9:0] chroma,
    output reg  signed [9:0] quadrature     // the chroma, a quarter cycle ahead
);
    // The input goes three times through one ring, a cycle each time. It may start anywhere.
    (* no_rw_check, ram_style = "block" *) reg [29:0] ring[0:7];
    reg  [2:0] place;
    reg  [9:0] cycle_1, cycle_2, cycle_3;
    wire [2:0] oldest = place + (high_carrier ? 3'd3 : 3'd2);

    reg [ 9:0] threes;  // in units of 4
    reg [10:0] bend;    // in units of 8, as is `band`
    reg [11:0] band;
    reg [9:0] newest, recent_1, recent_2, not_oldest;

    wire [9:0] not_threes_1, threes_2;
    wire [10:0] bend_1, bend_2;

    half_cycle_delay #(.INVERT(1'b1)) threes_delay[1:0] (
        .clk(clk), .high_carrier(high_carrier),
        .early({not_threes_1, threes}), .late({threes_2, not_threes_1})
    );
    half_cycle_delay #(.WIDTH(11)) bend_delay[1:0] (
        .clk(clk), .high_carrier(high_carrier), .early({bend_1, bend}), .late({bend_2, bend_1})
    );

    wire [10:0] two_cycles = {cycle_1[9], cycle_1} + {cycle_2[9], cycle_2};
    wire [11:0] three_cycles = {two_cycles[10], two_cycles} + {{2{composite[9]}}, composite};
    wire [10:0] outer = {threes[9], threes} - ~{threes_2[9], threes_2};  // one more, for rounding
    wire [10:0] half_bend = {outer[10], outer[10:1]} - ~{not_threes_1[9], not_threes_1};

    // The gain so far is 21.8 at 3.58 MHz and 23.9 at 4.43 MHz. The factors 47/128 and 43/128 undo
    // it. These sums are in eighths.
    wire [12:0] most = {band, 1'b1} + {band[11], band};
    wire [9:0] rest = {{2{band[11]}}, band[11:4]} + (high_carrier ? band[11:2] : 10'd0);
    wire [12:0] trimmed = most - {{3{rest[9]}}, rest};

    // The difference across four clocks has a gain of 1.99 and 1.76, which `raised` makes 2.
    wire [10:0] slope = {newest[9], newest} - ~{not_oldest[9], not_oldest};
    wire [10:0] raised = slope + (high_carrier ? {{3{slope[10]}}, slope[10:3]} : 11'd0);
    wire unused = &{three_cycles[1:0], outer[0], trimmed[2:0], raised[0]};

    always @(posedge clk) begin
        place                       <= place + 3'd1;
        ring[place]                 <= {cycle_2, cycle_1, composite};
        {cycle_3, cycle_2, cycle_1} <= ring[oldest];
        delayed                     <= cycle_3;

        threes <= three_cycles[11:2];
        bend   <= half_bend;
        band   <= {bend[10], bend} + {bend_2[10], bend_2};

        newest     <= trimmed[12:3];
        recent_1   <= newest;
        recent_2   <= recent_1;
        chroma     <= recent_2;
        not_oldest <= ~chroma;
        quadrature <= raised[10:1];
    end
endmodule
