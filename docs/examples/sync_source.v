// Broadcast sync, blanking and burst gate for NTSC or PAL, from a 27 MHz clock.
`default_nettype none
module sync_source (
    input  wire       clk,
    input  wire       reset,
    input  wire       pal,
    output wire       sync,      // the three pulses are active high
    output wire       blank,
    output wire       gate,
    output wire [5:0] fraction   // how late their latest edge really is, in 1/64 clock
);
    // 1716 or 1728 clocks to a line, over 80, less one.
    localparam [20:0] NTSC_PERIOD = 21'd1340211, PAL_PERIOD = 21'd1350042;
    localparam [55:0] NTSC_DELAYS = {8'd91, 8'd139, 8'd83, 8'd163, 8'd156, 8'd230, 8'd221};
    localparam [55:0] PAL_DELAYS = {8'd235, 8'd130, 8'd192, 8'd149, 8'd170, 8'd235, 8'd235};

    wire [31:0] unused_start;
    wire unused_begins, unused_625, unused_switch;

    pulse_generator generator (
        .clk(clk), .reset(reset), .period(pal ? PAL_PERIOD : NTSC_PERIOD), .lines_625(pal),
        .progressive(1'b0), .classic(1'b0), .pal_gaps(pal), .delays(pal ? PAL_DELAYS : NTSC_DELAYS),
        .jump(1'b0), .jump_to(10'd0), .hold_switch(1'b0), .now(16'd0),
        .line_start(unused_start), .line_begins(unused_begins), .is_625(unused_625),
        .sync(sync), .blank(blank), .gate(gate), .fraction(fraction), .line_switch(unused_switch)
    );
endmodule
