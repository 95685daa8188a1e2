// The JK pulse generator (docs/methods.md, method 1). Every pulse edge is a tick of 80 fH.
// The standard, a jump and a switch correction are all taken at t0, so no pulse is ever cut short.
`default_nettype none
module pulse_chain (
    input  wire       clk,
    input  wire       reset,
    input  wire       tick,
    input  wire [3:0] next_standard,  // PAL burst gaps, classic, progressive, 625 lines
    input  wire       jump,           // set L and M to jump_to; this line's t5 then counts on
    input  wire [9:0] jump_to,
    input  wire       hold_switch,    // cancel this line's toggle of the switch
    output reg        step,           // `position` has just changed; the pulses follow in a clock
    output wire [5:0] position,
    output wire       last_tick,
    output wire       line_begins,
    output wire       lines_625,
    output wire       sync,           // P
    output wire       blank,          // W
    output wire       gate,
    output wire       line_switch     // set on +V and D'R lines
);
    `include "contract.vh"
    `include "ticks.vh"

    reg  [3:0] standard;
    wire [9:0] unused_count;
    wire second_half, field_blanking, equalising, broad, gap_may_open, gap_may_close, gap;
    wire first_half = !second_half;

    assign lines_625   = standard[0];
    assign line_begins = step && position == T0 && first_half;

    always @(posedge clk) begin
        step <= tick && !reset;
        if (line_begins || reset) standard <= next_standard;
    end

    line_dividers line (
        .clk(clk), .reset(reset), .tick(tick),
        .position(position), .second_half(second_half), .last_tick(last_tick)
    );
    field_dividers field (
        .clk(clk), .reset(reset), .advance(step && position == T5), .decode(step && position == T6),
        .lines_625(lines_625), .progressive(standard[1]), .classic(standard[2]),
        .jump(line_begins && jump), .jump_to(jump_to), .count(unused_count),
        .blanking(field_blanking), .equalising(equalising), .broad(broad),
        .gap_may_open(gap_may_open), .gap_may_close(gap_may_close)
    );

    jk p (
        .clk(clk), .reset(reset), .enable(step), .q(sync),
        .j(position == T9 && (first_half || equalising)),
        .k(position == T3 || !broad && (position == T15 || position == T12 && equalising))
    );
    jk w (
        .clk(clk), .reset(reset), .enable(step), .q(blank),
        .j(position == T7 && (first_half || field_blanking)),
        .k(position == (lines_625 ? T22 : T21) && !field_blanking)
    );

    // The half-line-rate flip-flop, and Bruch blanking: a gap opens on a -V line and closes on a +V
    // line, so the bursts on both sides of it are at +135 degrees. A held switch can miss the opening,
    // so the field's own pulses never get a burst.
    jk half_line_rate (
        .clk(clk), .reset(reset), .enable(line_begins), .j(!hold_switch), .k(!hold_switch),
        .q(line_switch)
    );
    jk bruch (
        .clk(clk), .reset(reset), .enable(step && position == T7 && first_half), .q(gap),
        .j(gap_may_open && !line_switch), .k(gap_may_close && line_switch)
    );
    jk burst (
        .clk(clk), .reset(reset), .enable(step), .q(gate),
        .j(position == T16 && first_half && !equalising && !(standard[3] && gap)), .k(position == T19)
    );

    `CONTRACT(!(sync && gate))
    `CONTRACT(!(tick && step))
endmodule
