// SECAM's pre-emphasis, frequency limits and bell. Frequencies are offsets from 4328.125 kHz,
// midway between the limits, in steps of 27 MHz / 65536. The rest frequency is part of the input.
// The bell is applied as amplitude against the frequency of the moment.
`default_nettype none
module secam_modulator (
    input  wire               clk,
    input  wire               reset,
    input  wire signed [11:0] frequency,
    output reg  signed [11:0] deviation,
    output wire        [ 7:0] amplitude   // output codes, peak
);
    `include "contract.vh"

    localparam signed [13:0] LIMIT = 14'sd1039;  // 428.125 kHz

    // (1 + jf/85 kHz) / (1 + jf/255 kHz) is the input plus twice its high-passed self.
    reg signed [18:0] not_low;  // Q12.7, inverted to suit the carry chain
    reg signed [12:0] high;
    reg signed [11:0] frequency_1;
    reg signed [13:0] emphasised;

    wire [15:0] seven_high = {high, 3'd0} - {{3{high[12]}}, high};

    always @(posedge clk) begin
        // A gain of 7/128, with the clock of delay in `high`, puts the pole at 256 kHz.
        not_low     <= reset ? -19'sd1 : not_low - {{3{seven_high[15]}}, seven_high};
        high        <= {frequency[11], frequency} - ~{not_low[18], not_low[18:7]};
        frequency_1 <= frequency;
        emphasised  <= {{2{frequency_1[11]}}, frequency_1} + {high, 1'b0};
        deviation   <= emphasised > LIMIT ? LIMIT[11:0] :
                       emphasised < -LIMIT ? -LIMIT[11:0] : emphasised[11:0];
    end

    rom #(.WIDTH(8), .STYLE("logic"), .CONTENT(`BELL_TABLE)) bell (
        .clk(clk), .address(deviation[11:4]), .value(amplitude)
    );

    `CONTRACT(deviation <= $signed(LIMIT[11:0]) && deviation >= -$signed(LIMIT[11:0]))
endmodule
