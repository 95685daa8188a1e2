// The 2 fH pulses of the input. The program winds this up once a line with the time to the next
// line; it gives one pulse half a line before that and one when it has run down.
`default_nettype none
module line_flywheel (
    input  wire        clk,
    input  wire        reset,
    input  wire        wind,
    input  wire [10:0] clocks,   // at least 2
    output reg         running,
    output reg         half_line
);
    `include "contract.vh"

    localparam [10:0] HALF = 11'd861;

    reg [10:0] left;
    reg        first_half;

    wire middle = first_half && left <= HALF;
    wire ends = running && left == 11'd0;

    always @(posedge clk) begin
        left      <= wind ? clocks : left - 11'd1;
        half_line <= middle || ends;
        if (middle) first_half <= 1'b0;
        if (ends) running <= 1'b0;
        if (wind) {running, first_half} <= 2'b11;
        if (reset) {running, first_half} <= 2'b00;
    end

    `CONTRACT(!wind || clocks >= 11'd2)
endmodule
