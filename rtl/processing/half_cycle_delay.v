// Delays a word by about half a subcarrier cycle: four clocks, or three with `high_carrier`.
// Inverting costs nothing here, where it would cost a cell for each bit at a subtractor.
`default_nettype none
module half_cycle_delay #(
    parameter integer WIDTH = 10
) (
    input  wire             clk,
    input  wire             high_carrier,
    input  wire [WIDTH-1:0] early,
    output reg  [WIDTH-1:0] not_late
);
    reg [WIDTH-1:0] first, second, third;

    always @(posedge clk) begin
        first    <= early;
        second   <= first;
        third    <= second;
        not_late <= ~(high_carrier ? second : third);
    end
endmodule
