// Delays signals that seldom change, with a counter where a shift register would need many cells.
`default_nettype none
module slow_delay #(
    parameter integer WIDTH  = 3,
    parameter integer CLOCKS = 9   // from 2 to 16
) (
    input  wire             clk,
    input  wire             reset,
    input  wire [WIDTH-1:0] early,  // steady for at least CLOCKS after each change
    output reg  [WIDTH-1:0] late
);
    `include "contract.vh"

    localparam integer LAST = CLOCKS - 1;

    reg [3:0] waited;

    always @(posedge clk) begin
        waited <= reset || early == late || waited == LAST[3:0] ? 4'd0 : waited + 4'd1;
        if (waited == LAST[3:0]) late <= early;
        if (reset) late <= {WIDTH{1'b0}};
    end

    `CONTRACT(early != late || waited == 4'd0)  // no pulse is swallowed
endmodule
