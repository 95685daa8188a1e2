// Delays each edge of the chain by its own amount, which turns whole ticks into the norm's widths.
// No two kinds of edge share a tick and every delay is shorter than one, so one counter serves all.
`default_nettype none
module edge_delays (
    input  wire        clk,
    input  wire        reset,
    input  wire        step,
    input  wire [ 5:0] position,
    input  wire [ 5:0] tick_fraction,  // 1/64 clock
    input  wire [55:0] delays,         // Q4.4 clocks each for t3, 7, 12, 15, 16, 19, 21 or 22
    input  wire [ 2:0] chain,          // gate, blank, sync
    output reg  [ 2:0] pulses,         // the same, delayed
    output reg  [ 5:0] fraction        // how late their latest edge really is, in 1/64 clock
);
    `include "contract.vh"
    `include "delays.vh"
    `include "ticks.vh"

    localparam [7:0] SYNC_DELAY = {SYNC_EDGE_DELAY[3:0], 4'd0};

    reg  [ 7:0] delay;
    reg         starting, running;
    reg  [10:0] left;
    wire        due = running && left[10:6] == 5'd0;

    always @(posedge clk) begin
        if (step)
            case (position)
                T3:       delay <= delays[7:0];
                T7:       delay <= delays[15:8];
                T12:      delay <= delays[23:16];
                T15:      delay <= delays[31:24];
                T16:      delay <= delays[39:32];
                T19:      delay <= delays[47:40];
                T21, T22: delay <= delays[55:48];
                default:  delay <= SYNC_DELAY;
            endcase
        starting <= step;
        if (starting) left <= {1'b0, delay, 2'b00} + {5'd0, tick_fraction};
        else left[10:6] <= left[10:6] - 5'd1;
        running <= !reset && (starting || running && !due);
        if (due) begin
            pulses   <= chain;
            fraction <= left[5:0];
        end
        if (reset) pulses <= 3'd0;
    end

    `CONTRACT(!(starting && running && !due))  // the last edge is out before the next is timed
endmodule
