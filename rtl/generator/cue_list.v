// The output program runs a line ahead of the picture and leaves its register writes here as cues.
// They come out one per clock. A wait holds the rest back until its time, or passes if that is
// gone.
`default_nettype none
module cue_list (
    input  wire        clk,
    input  wire        reset,
    input  wire [11:0] now,    // clocks; a wait reaches 2047 ahead
    input  wire        put,
    input  wire [15:0] word,   // kind, value
    output reg         cue,
    output reg  [ 3:0] kind,
    output reg  [11:0] value,
    input  wire        clear_late,
    output reg         late    // a wait found its time gone, or a cue found the list full
);
    `include "contract.vh"
    `include "ports.vh"

    wire [15:0] head;
    wire [ 7:0] used;
    wire        ready;

    // A wait is judged once it stands in `value`, which keeps the subtraction off the RAM's output.
    wire [11:0] past = now - value;
    wire        waiting = cue && kind == CUE_WAIT;
    wire        take = ready && !(waiting && past[11]);
    wire        full = &used;

    fifo queue (
        .clk(clk), .reset(reset), .put(put && !full), .word(word), .take(take),
        .head(head), .ready(ready), .used(used)
    );

    always @(posedge clk) begin
        if (take) {kind, value} <= head;
        cue <= !reset && (take || waiting && past[11]);

        if (clear_late) late <= 1'b0;
        if (waiting && !past[11] && past[10:0] != 11'd0 || put && full) late <= 1'b1;
        if (reset) late <= 1'b0;
    end

    `CONTRACT(!(take && waiting && past[11]))  // nothing overtakes a wait
endmodule
