// An output registered in its I/O cell.
`default_nettype none
module output_pin (
    input wire clk,
    input wire value,
    inout wire pad
);
    wire [1:0] unused;

    SB_IO #(.PIN_TYPE(6'b0101_01)) io (
        .PACKAGE_PIN(pad), .INPUT_CLK(clk), .OUTPUT_CLK(clk), .CLOCK_ENABLE(1'b1),
        .D_OUT_0(value), .D_OUT_1(1'b0), .OUTPUT_ENABLE(1'b1),
        .D_IN_0(unused[0]), .D_IN_1(unused[1]), .LATCH_INPUT_VALUE(1'b0)
    );
endmodule
