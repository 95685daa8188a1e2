// Takes the chroma band out of a composite signal, in phase and in quadrature.
//
// The filter's taps are 1 -2 3, -4 4 -4 and 3 -2 1. For 3.58 MHz they are 4 clocks apart within a
// group, and the groups start 11 apart; for 4.43 MHz the figures are 3 and 9. It is 1.2 MHz wide at
// -6 dB. Whatever it takes from an edge in the luminance is turned with the chroma and moves that
// edge; with these taps, by about 1 ns rms for edges of 250 ns or slower. All outputs follow the
// input by SEPARATOR_DELAY clocks, less SEPARATOR_SAVING with `high_carrier`.
`default_nettype none
module chroma_separator (
    input  wire              clk,
    input  wire              high_carrier,
    input  wire signed [9:0] composite,     // input codes, Q8.2, as are the outputs
    output wire signed [9:0] delayed,
    output reg  signed [9:0] chroma,
    output reg  signed [9:0] quadrature     // the chroma, a quarter cycle ahead
);
    // The input goes twice through one ring, which gives a sample for each group of taps. The ring
    // may start anywhere.
    (* no_rw_check, ram_style = "block" *) reg [19:0] ring[0:15];
    reg  [3:0] place;
    reg  [9:0] not_middle, last, after_last;
    wire [3:0] oldest = place + (high_carrier ? 4'd8 : 4'd6);

    // The groups' first taps make one sum, as do their second and their third. These are then
    // delayed and added. A carry chain cannot invert its operands, so some are kept inverted.
    reg [10:0] lead, lag;  // the first and the last sample, less the middle one
    reg [12:0] firsts;
    reg [13:0] not_rest;
    reg [11:0] band;       // in units of 8
    reg [9:0] newest, recent_1, recent_2, not_oldest;

    wire [11:0] bend = {lead[10], lead} + {lag[10], lag};
    wire [12:0] thirds = {bend[11], bend} + {lead[10], lead, 1'b0};
    wire [12:0] not_late_thirds;
    wire [13:0] late_rest;
    wire [14:0] sum = {{2{firsts[12]}}, firsts} + {late_rest[13], late_rest} + 15'd1;

    half_cycle_delay #(.WIDTH(13)) thirds_delay (
        .clk(clk), .high_carrier(high_carrier), .early(thirds), .not_late(not_late_thirds)
    );
    half_cycle_delay #(.WIDTH(14)) rest_delay (
        .clk(clk), .high_carrier(high_carrier), .early(not_rest), .not_late(late_rest)
    );

    // The gain so far is 23.1 at 3.58 MHz and 23.9 at 4.43 MHz. The factors 44.25/128 and 43/128
    // undo it. These sums are in eighths.
    wire [12:0] most = {band, 1'b1} + {band[11], band} + 13'd1;
    wire [10:0] excess = {band[11], band[11:2]} +
        (high_carrier ? {{3{band[11]}}, band[11:4]} : ~{{5{band[11]}}, band[11:6]});
    wire [12:0] trimmed = most - {{2{excess[10]}}, excess};

    // The difference across four clocks has a gain of 1.99 and 1.76, which `raised` makes 2.
    wire [10:0] slope = {newest[9], newest} - ~{not_oldest[9], not_oldest};
    wire [10:0] raised = slope + (high_carrier ? {{3{slope[10]}}, slope[10:3]} : 11'd0);
    wire unused = &{sum[2:0], trimmed[2:0], raised[0]};

    assign delayed = high_carrier ? after_last : last;

    always @(posedge clk) begin
        place              <= place + 4'd1;
        ring[place]        <= ~{not_middle, composite};
        {last, not_middle} <= ring[oldest];
        after_last         <= last;

        lead     <= {composite[9], composite} + {not_middle[9], not_middle} + 11'd1;
        lag      <= {last[9], last} + {not_middle[9], not_middle} + 11'd1;
        firsts   <= {bend[11], bend} + {lag[10], lag, 1'b0};
        not_rest <= {bend[11], bend, 1'b0} + {not_late_thirds[12], not_late_thirds};
        band     <= sum[14:3];

        newest     <= trimmed[12:3];
        recent_1   <= newest;
        recent_2   <= recent_1;
        chroma     <= recent_2;
        not_oldest <= ~chroma;
        quadrature <= raised[10:1];
    end
endmodule
