// An input registered in its I/O cell.
`default_nettype none
module input_pin (
    input  wire clk,
    inout  wire pad,
    output wire value
);
    wire unused;

    SB_IO #(.PIN_TYPE(6'b0000_00)) io (
        .PACKAGE_PIN(pad), .INPUT_CLK(clk), .OUTPUT_CLK(clk), .CLOCK_ENABLE(1'b1),
        .D_IN_0(value), .D_IN_1(unused),
        .D_OUT_0(1'b0), .D_OUT_1(1'b0), .OUTPUT_ENABLE(1'b0), .LATCH_INPUT_VALUE(1'b0)
    );
endmodule
