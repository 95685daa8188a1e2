// The sync generator (docs/methods.md, method 1): the oscillator, the JK chain and the edge delays.
// docs/guides/use-a-block.md shows it alone.
//
// A line is 80 ticks, t0 to t79, and 0H follows t9. The period, the standard, a jump and a hold are
// all taken at t0, so they may change at any time and no pulse is ever cut short.
`default_nettype none
module pulse_generator (
    input  wire        clk,
    input  wire        reset,
    input  wire [20:0] period,       // of a tick, in clocks less one, Q5.16; 15 at least
    input  wire        lines_625,
    input  wire        progressive,  // drops a half line from every field
    input  wire        classic,      // 20 lines of field blanking on 625 lines too
    input  wire        pal_gaps,     // leave out the bursts that PAL does, around field sync
    input  wire [55:0] delays,       // of seven kinds of edge; see edge_delays.v

    input  wire        jump,         // for genlock: load the field dividers with jump_to
    input  wire [ 9:0] jump_to,      // {M, L}; see field_dividers.v
    input  wire        hold_switch,  // for genlock: the switch does not turn on this line
    input  wire [15:0] now,          // for genlock: any count of clocks
    output wire [31:0] line_start,   // `now` at the latest t0, with its fraction, Q16.16
    output wire        line_begins,  // for one clock at t0

    output wire        is_625,       // the standard in force
    output wire        sync,
    output wire        blank,
    output wire        gate,         // the burst's
    output wire [ 5:0] fraction,     // how late their latest edge really is, in 1/64 clock
    output wire        line_switch   // set on +V and D'R lines; it turns at t0
);
    wire tick, step, last_tick;
    wire [2:0] on_ticks;
    wire [5:0] position, tick_fraction;

    tick_oscillator oscillator (
        .clk(clk), .reset(reset), .now(now), .next_period(period), .last_tick(last_tick),
        .tick(tick), .fraction(tick_fraction), .line_start(line_start)
    );
    pulse_chain chain (
        .clk(clk), .reset(reset), .tick(tick),
        .next_standard({pal_gaps, classic, progressive, lines_625}),
        .jump(jump), .jump_to(jump_to), .hold_switch(hold_switch),
        .step(step), .position(position), .last_tick(last_tick), .line_begins(line_begins),
        .lines_625(is_625), .sync(on_ticks[0]), .blank(on_ticks[1]), .gate(on_ticks[2]),
        .line_switch(line_switch)
    );
    edge_delays edges (
        .clk(clk), .reset(reset), .step(step), .position(position), .tick_fraction(tick_fraction),
        .delays(delays), .chain(on_ticks), .pulses({gate, blank, sync}), .fraction(fraction)
    );
endmodule
