// 27 MHz from the board's 12 MHz, and a reset that lasts until the PLL has locked.
`default_nettype none
module clock (
    input  wire crystal,
    output wire clk,
    output wire reset
);
    wire       locked;
    wire [1:0] unused;
    reg        locked_held = 1'b0, locked_synced = 1'b0, started = 1'b0;

    // 12 MHz x 72 / 32
    SB_PLL40_PAD #(
        .FEEDBACK_PATH("SIMPLE"), .DIVR(4'd0), .DIVF(7'd71), .DIVQ(3'd5), .FILTER_RANGE(3'd1)
    ) pll (
        .PACKAGEPIN(crystal), .PLLOUTGLOBAL(clk), .LOCK(locked), .RESETB(1'b1), .BYPASS(1'b0),
        .PLLOUTCORE(unused[0]), .SDO(unused[1]), .EXTFEEDBACK(1'b0), .DYNAMICDELAY(8'd0),
        .LATCHINPUTVALUE(1'b0), .SDI(1'b0), .SCLK(1'b0)
    );

    // Reset comes once only: the sequencer's variables get their initial values with the bitstream.
    always @(posedge clk)
        {locked_held, locked_synced, started} <= {locked, locked_held, started || locked_synced};
    assign reset = !started;
endmodule
