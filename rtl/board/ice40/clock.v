// 27 MHz from the board's 12 MHz, and a reset that lasts until the PLL has locked.
`default_nettype none
module clock #(
    parameter [0:0] DOUBLE = 1'b0
) (
    input  wire crystal,
    output wire clk,
    output wire double_clk,  // 54 MHz, with DOUBLE
    output wire reset
);
    wire       locked;
    wire [2:0] unused;
    reg        locked_held = 1'b0, locked_synced = 1'b0, started = 1'b0;

    // 12 MHz x 72 / 32, or / 16 and then halved
    generate
        if (DOUBLE) begin : two_clocks
            SB_PLL40_2F_PAD #(
                .FEEDBACK_PATH("SIMPLE"), .DIVR(4'd0), .DIVF(7'd71), .DIVQ(3'd4), .FILTER_RANGE(3'd1),
                .PLLOUT_SELECT_PORTA("GENCLK"), .PLLOUT_SELECT_PORTB("GENCLK_HALF")
            ) pll (
                .PACKAGEPIN(crystal), .PLLOUTGLOBALA(double_clk), .PLLOUTGLOBALB(clk), .LOCK(locked),
                .RESETB(1'b1), .BYPASS(1'b0), .PLLOUTCOREA(unused[0]), .PLLOUTCOREB(unused[2]),
                .SDO(unused[1]), .EXTFEEDBACK(1'b0), .DYNAMICDELAY(8'd0), .LATCHINPUTVALUE(1'b0),
                .SDI(1'b0), .SCLK(1'b0)
            );
        end else begin : one_clock
            assign {double_clk, unused[2]} = 2'b00;
            SB_PLL40_PAD #(
                .FEEDBACK_PATH("SIMPLE"), .DIVR(4'd0), .DIVF(7'd71), .DIVQ(3'd5), .FILTER_RANGE(3'd1)
            ) pll (
                .PACKAGEPIN(crystal), .PLLOUTGLOBAL(clk), .LOCK(locked), .RESETB(1'b1), .BYPASS(1'b0),
                .PLLOUTCORE(unused[0]), .SDO(unused[1]), .EXTFEEDBACK(1'b0), .DYNAMICDELAY(8'd0),
                .LATCHINPUTVALUE(1'b0), .SDI(1'b0), .SCLK(1'b0)
            );
        end
    endgenerate

    // Reset comes once only: the sequencer's variables get their initial values with the bitstream.
    always @(posedge clk)
        {locked_held, locked_synced, started} <= {locked, locked_held, started || locked_synced};
    assign reset = !started;
endmodule
