// The burst time-error detector (docs/methods.md, method 4). Sync says which crossing of the burst
// to use, and the crossing says when. The burst's phase at a fixed time after 0H gives the place of
// all its crossings. Times here are in cycles of the burst, so one circuit serves every norm.
// docs/guides/use-a-block.md shows it alone.
//
// The key is a delay from 0H. It picks the nearest crossing whose slope is right for this line, and
// the measuring loop feeds an eighth of the time from key to crossing back into the delay. That
// keeps the key midway between the neighbours, while sync drifts up to four cycles from the burst.
`default_nettype none
module burst_detector (
    input  wire               clk,
    input  wire               reset,
    input  wire               fixed,      // the prior art: no loop, and a crossing of either slope
    input  wire               unset,      // put the key on the next crossing, whatever its phase

    input  wire               weigh,      // judge the next two, at least a clock before `measure`
    input  wire        [15:0] magnitude,  // of the burst, in any unit
    input  wire        [15:0] least,      // in the same
    output wire               present,    // the presence gate; without it, `measure` does nothing

    input  wire               new_line,   // once a line, with or without burst
    input  wire        [31:0] advance,    // the burst's, in 2^-32 cycle a line: a half for NTSC
    input  wire               measure,    // later in the line, with `phase`
    input  wire        [12:0] phase,      // of the burst, in 2^-13 cycle

    // The results come three clocks after `measure`. The times hold until the next burst.
    output reg  signed [15:0] offset,     // by which the crossing is later than 0H, in 2^-13 cycle
    output reg  signed [15:0] key,        // the same for the key; both start at 0
    output reg  signed [12:0] beyond,     // by which the crossing was later than the key
    output reg                valid,      // this line had a burst
    output wire               timed_out,  // the latest crossing was too far from the key to trust
    output reg                slipped     // on this line, the key took up another crossing
);
    `include "contract.vh"

    reg [31:0] slope;      // the choice of polarity: the phase that this line's crossing should have
    reg [12:0] late;       // the crossing, modulo a cycle
    reg [ 3:0] last_half;  // whole half cycles from the fixed key's crossing to the adaptive one's
    reg [ 1:0] time_outs;  // in a row
    reg        was_present, is_set, picking, judging;

    assign present   = weigh ? magnitude > least : was_present;
    assign timed_out = time_outs != 2'd0;

    wire        taking = measure && was_present;
    wire [15:0] crossing = key + {{3{beyond[12]}}, beyond};
    wire [ 3:0] half = crossing[15:12] + {3'd0, crossing[11]};
    wire        too_far = (beyond[11:6] ^ {6{beyond[12]}}) >= 6'd53;  // 149 degrees

    always @(posedge clk) begin
        was_present <= present;
        if (new_line) begin
            slope            <= slope + advance;
            {valid, slipped} <= 2'b00;
        end

        picking <= taking;
        late    <= is_set ? slope[31:19] - phase : 13'd0;
        if (taking && !is_set) {is_set, slope, key} <= {1'b1, phase, 19'd0, 16'd0};

        judging <= picking;
        if (picking) beyond <= late - key[12:0];

        if (judging) begin
            offset    <= fixed ? {{4{crossing[11]}}, crossing[11:0]} : crossing;
            valid     <= 1'b1;
            last_half <= half;
            slipped   <= fixed && half != last_half;
            time_outs <= too_far ? time_outs + 2'd1 : 2'd0;
            if (!too_far) key <= key + {{6{beyond[12]}}, beyond[12:3]};
            // Three time-outs in a row are an edit, after which the burst has a new phase.
            if (too_far && time_outs == 2'd2) {is_set, slipped} <= 2'b01;
        end

        if (unset) is_set <= 1'b0;
        if (reset) {is_set, picking, judging, valid, slipped, time_outs, last_half} <= 11'd0;
        if (reset) {offset, key, beyond, was_present} <= 46'd0;
    end

    `CONTRACT(!(measure || picking || judging) || !new_line)
    `CONTRACT(!measure || !(weigh || picking || judging))
endmodule
