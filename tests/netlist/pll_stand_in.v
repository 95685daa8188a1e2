// Yosys has no model of SB_PLL40_PAD. This one is fed 27 MHz and passes it on. It locks after a few
// clocks, but only if the real one would make 27 MHz from 12 MHz with its oscillator in range.
`default_nettype none
module pll_stand_in #(
    parameter         FEEDBACK_PATH = "",
    parameter integer DIVR = 0,
    parameter integer DIVF = 0,
    parameter integer DIVQ = 0,
    parameter integer FILTER_RANGE = 0
) (
    input  wire       PACKAGEPIN,
    input  wire       RESETB,
    input  wire       BYPASS,
    input  wire       EXTFEEDBACK,
    input  wire [7:0] DYNAMICDELAY,
    input  wire       LATCHINPUTVALUE,
    input  wire       SDI,
    input  wire       SCLK,
    output wire       PLLOUTGLOBAL,
    output wire       PLLOUTCORE,
    output wire       SDO,
    output wire       LOCK
);
    localparam integer OSCILLATOR_KHZ = 12000 * (DIVF + 1) / (DIVR + 1);
    localparam [0:0] SET_RIGHT = FEEDBACK_PATH == "SIMPLE" && FILTER_RANGE == 1 &&
        OSCILLATOR_KHZ >= 533000 && OSCILLATOR_KHZ <= 1066000 && OSCILLATOR_KHZ == 27000 << DIVQ;

    reg [5:0] settling = 6'd0;
    wire unused = &{EXTFEEDBACK, DYNAMICDELAY, LATCHINPUTVALUE, SDI, SCLK};

    always @(posedge PACKAGEPIN) settling <= {settling[4:0], SET_RIGHT && RESETB && !BYPASS};

    assign {PLLOUTGLOBAL, PLLOUTCORE, SDO, LOCK} = {PACKAGEPIN, PACKAGEPIN, 1'b0, settling[5]};
endmodule
