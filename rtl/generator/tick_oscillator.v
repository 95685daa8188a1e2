// Part A: the 80 fH clock, as an enable with the remainder that places it between samples.
// A line's 80 ticks all have one period, so the sequencer knows exactly when the next line starts.
`default_nettype none
module tick_oscillator (
    input  wire        clk,
    input  wire        reset,
    input  wire [15:0] now,          // clocks
    input  wire [20:0] next_period,  // clocks less one, Q5.16; taken for the next line
    input  wire        last_tick,    // the line dividers are at t79
    output reg         tick,
    output reg  [ 5:0] fraction,     // how late the latest tick really is, in 1/64 clock
    output reg  [31:0] line_start    // time of the latest t0, in clocks, Q16.16
);
    `include "contract.vh"

    reg [20:0] period;
    reg [ 4:0] whole;
    reg [15:0] remainder;

    always @(posedge clk) begin
        if (last_tick || reset) period <= next_period;
        tick <= !tick && whole == 5'd1;
        if (tick) begin
            {whole, remainder} <= {5'd0, remainder} + period;
            fraction           <= remainder[15:10];
            if (last_tick) line_start <= {now, remainder};
        end else whole <= whole - 5'd1;
        if (reset) begin
            tick       <= 1'b0;
            whole      <= 5'd20;
            remainder  <= 16'd0;
            line_start <= 32'd0;
        end
    end

    `CONTRACT(!tick || period[20:16] >= 5'd15)  // a tick outlasts every edge delay
endmodule
