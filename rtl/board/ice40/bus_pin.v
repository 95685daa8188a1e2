// A data wire that the flash and the PSRAM share, registered in its I/O cell. With DOUBLE it carries
// a bit in each half of a period, the upper one first. Otherwise only the lower bit counts.
`default_nettype none
module bus_pin #(
    parameter [0:0] DOUBLE = 1'b0
) (
    input  wire       clk,
    input  wire       drive,
    input  wire [1:0] out,
    output wire [1:0] in,
    inout  wire       pad
);
    wire in_middle;
    reg  first_in, second_out;  // the I/O cell works on both at the falling edge

    always @(posedge clk) {first_in, second_out} <= {in_middle, out[0]};
    assign in[1] = DOUBLE && first_in;

    SB_IO #(.PIN_TYPE(DOUBLE ? 6'b1100_00 : 6'b1101_00), .PULLUP(1'b1)) io (
        .PACKAGE_PIN(pad), .INPUT_CLK(clk), .OUTPUT_CLK(clk), .CLOCK_ENABLE(1'b1),
        .D_OUT_0(out[DOUBLE]), .D_OUT_1(DOUBLE && second_out), .OUTPUT_ENABLE(drive),
        .D_IN_0(in[0]), .D_IN_1(in_middle), .LATCH_INPUT_VALUE(1'b0)
    );
endmodule
