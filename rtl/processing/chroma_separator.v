// Takes the chroma band out of a composite signal, in phase and in quadrature.
//
// The filter's taps are 1 -2 3 -4 4 -4 3 -2 1, about half a subcarrier cycle apart: at 4, 7, 11 and
// 15 clocks from the middle for 3.58 MHz, and every third clock for 4.43 MHz. It is 1.2 MHz wide at
// -6 dB. Whatever it takes from an edge in the luminance is turned with the chroma and moves that
// edge; with these taps, by about 1 ns rms for edges of 250 ns or slower. All outputs follow the
// input by 22 clocks, or by 19 with `high_carrier`.
`default_nettype none
module chroma_separator (
    input  wire              clk,
    input  wire              high_carrier,
    input  wire signed [9:0] composite,     // input codes, Q8.2, as are the outputs
    output wire signed [9:0] delayed,
    output wire signed [9:0] chroma,
    output reg  signed [9:0] quadrature     // the chroma, a quarter cycle ahead
);
    // The delay line from tap to tap, newest sample lowest. The longer sections can skip a sample.
    reg [39:0] section_1, section_2, section_4, section_5, section_7, section_8;
    reg [29:0] section_3, section_6;

    function [39:0] shifted(input [29:0] section, input [9:0] word, input skip);
        shifted = skip ? {section[29:20], section[9:0], section[9:0], word} : {section, word};
    endfunction

    function signed [14:0] wide(input [9:0] word);
        wide = {{5{word[9]}}, word};
    endfunction

    reg signed [14:0] pair_1, pair_2, pair_3, pair_4;  // taps added outwards from the middle
    reg signed [14:0] skirt, centre, band;
    reg signed [9:0] newest;
    reg [39:0] recent;  // the chroma of the four clocks before

    // The filter's gain is 23.1 at 3.58 MHz and 23.9 at 4.43 MHz, which this makes 16. The
    // difference across four clocks has a gain of 1.99 and 1.76, which `raised` makes 2.
    wire signed [14:0] trimmed =
        band - (band >>> 2) - (band >>> 4) + (high_carrier ? -(band >>> 6) : band >>> 8);
    wire signed [10:0] slope = {newest[9], newest} - {recent[39], recent[39:30]};
    wire signed [10:0] raised = slope + (high_carrier ? slope >>> 3 : 11'sd0);
    wire unused = &{trimmed[14], trimmed[3:0], raised[0]};

    always @(posedge clk) begin
        section_1 <= shifted(section_1[29:0], composite, high_carrier);
        section_2 <= shifted(section_2[29:0], section_1[39:30], high_carrier);
        section_3 <= {section_3[19:0], section_2[39:30]};
        section_4 <= shifted(section_4[29:0], section_3[29:20], high_carrier);
        section_5 <= shifted(section_5[29:0], section_4[39:30], high_carrier);
        section_6 <= {section_6[19:0], section_5[39:30]};
        section_7 <= shifted(section_7[29:0], section_6[29:20], high_carrier);
        section_8 <= shifted(section_8[29:0], section_7[39:30], high_carrier);

        pair_1 <= wide(section_3[29:20]) + wide(section_5[39:30]);
        pair_2 <= wide(section_2[39:30]) + wide(section_6[29:20]);
        pair_3 <= wide(section_1[39:30]) + wide(section_7[39:30]);
        pair_4 <= wide(composite) + wide(section_8[39:30]);
        skirt  <= pair_4 - (pair_3 <<< 1) - pair_2;
        centre <= wide(section_5[9:0]) - pair_1 + pair_2;
        band   <= skirt + {centre[12:0], 2'b00} + 15'sd8;  // for rounding

        newest     <= trimmed[13:4];
        recent     <= {recent[29:0], newest};
        quadrature <= raised[10:1];
    end

    wire unused_centre = &centre[14:13];

    assign chroma  = recent[29:20];
    assign delayed = high_carrier ? section_7[9:0] : section_6[29:20];
endmodule
