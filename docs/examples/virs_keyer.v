// Puts the VIRS into 525-line luminance of ten bits at 13.5 MHz, with 560 codes to 100 IRE.
`default_nettype none
module virs_keyer (
    input  wire        clk,
    input  wire        reset,
    input  wire        sync,
    input  wire [11:0] lines_1,   // 12'h200 for line 19
    input  wire [11:0] lines_2,   // 12'h200 for line 282
    input  wire [ 9:0] luma_in,   // blanking is 0
    output wire [ 9:0] luma_out,
    output wire        add_burst  // tells the colour encoder to repeat its burst
);
    wire unused_inserting;

    virs_inserter #(.CLOCK_KHZ(13500), .CODES_PER_VOLT(784), .WIDTH(10)) inserter (
        .clk(clk), .reset(reset), .sync(sync), .lines_1(lines_1), .lines_2(lines_2),
        .video_in(luma_in), .video_out(luma_out), .inserting(unused_inserting), .chroma(add_burst)
    );
endmodule
