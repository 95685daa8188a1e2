// Removes pulses, and gaps in pulses, that are shorter than 4 us (method 2). What passes is 4 us
// late. It also notes the time at which a pulse reaches 3 us, which is longer than an equaliser or
// a copy protection pulse: the program looks there when line sync is not where it was expected.
`default_nettype none
module pulse_eliminator (
    input  wire        clk,
    input  wire        reset,
    input  wire [15:0] now,
    input  wire        low,
    output reg         sync,
    output reg  [15:0] pulse_time
);
    `include "contract.vh"
    `include "delays.vh"

    localparam [6:0] FULL = WHOLE_PULSE[6:0], WIDE = WIDE_PULSE[6:0];

    reg [6:0] charge;
    reg       noted;

    always @(posedge clk) begin
        if (charge != (low ? FULL : 7'd0)) charge <= charge + (low ? 7'd1 : 7'h7f);
        if (charge == FULL) sync <= 1'b1;
        if (charge == WIDE && !noted) {noted, pulse_time} <= {1'b1, now};
        if (charge == 7'd0) {sync, noted} <= 2'b00;
        if (reset) {charge, pulse_time} <= 23'd0;
    end

    `CONTRACT(charge <= FULL)
endmodule
