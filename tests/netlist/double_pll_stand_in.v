// pll_stand_in.v for SB_PLL40_2F_PAD. It is fed 54 MHz, and halves that for its second output.
`default_nettype none
module double_pll_stand_in #(
    parameter         FEEDBACK_PATH = "",
    parameter         PLLOUT_SELECT_PORTA = "",
    parameter         PLLOUT_SELECT_PORTB = "",
    parameter integer DIVR = 0,
    parameter integer DIVF = 0,
    parameter integer DIVQ = 0,
    parameter integer FILTER_RANGE = 0
) (
    input  wire       PACKAGEPIN, RESETB, BYPASS, EXTFEEDBACK, LATCHINPUTVALUE, SDI, SCLK,
    input  wire [7:0] DYNAMICDELAY,
    output wire       PLLOUTGLOBALA, PLLOUTCOREA, PLLOUTGLOBALB, PLLOUTCOREB, SDO, LOCK
);
    localparam [0:0] SET_RIGHT = PLLOUT_SELECT_PORTA == "GENCLK" && PLLOUT_SELECT_PORTB == "GENCLK_HALF";

    reg halved = 1'b0;

    always @(posedge PACKAGEPIN) halved <= !halved;
    assign {PLLOUTGLOBALA, PLLOUTCOREA} = {2{PACKAGEPIN}};

    pll_stand_in #(
        .FEEDBACK_PATH(FEEDBACK_PATH), .DIVR(DIVR), .DIVF(DIVF), .DIVQ(DIVQ + 1),
        .FILTER_RANGE(FILTER_RANGE)
    ) second_output (
        .PACKAGEPIN(halved), .RESETB(RESETB && SET_RIGHT), .BYPASS(BYPASS), .EXTFEEDBACK(EXTFEEDBACK),
        .DYNAMICDELAY(DYNAMICDELAY), .LATCHINPUTVALUE(LATCHINPUTVALUE), .SDI(SDI), .SCLK(SCLK),
        .PLLOUTGLOBAL(PLLOUTGLOBALB), .PLLOUTCORE(PLLOUTCOREB), .SDO(SDO), .LOCK(LOCK)
    );
endmodule
