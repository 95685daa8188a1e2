// An output registered in its I/O cell. With DDR set it shows `value` while the clock is high and
// the inverse while it is low, which forwards a clock in step with the data pins.
`default_nettype none
module output_pin #(
    parameter [0:0] DDR = 1'b0
) (
    input wire clk,
    input wire value,
    inout wire pad
);
    wire [1:0] unused;

    SB_IO #(.PIN_TYPE({3'b010, !DDR, 2'b01})) io (
        .PACKAGE_PIN(pad), .INPUT_CLK(clk), .OUTPUT_CLK(clk), .CLOCK_ENABLE(1'b1),
        .D_OUT_0(value), .D_OUT_1(DDR && !value), .OUTPUT_ENABLE(1'b1),
        .D_IN_0(unused[0]), .D_IN_1(unused[1]), .LATCH_INPUT_VALUE(1'b0)
    );
endmodule
