// Forwards the clock, inverted, so that its rising edge falls in the middle of the data on the
// output pins. `pulse` gives one period, with the same delay as an output_pin's value.
`default_nettype none
module clock_pin (
    input wire clk,
    input wire pulse,
    inout wire pad
);
    wire [1:0] unused;
    reg        pulse_held;  // the I/O cell takes D_OUT_1 at the falling edge

    always @(posedge clk) pulse_held <= pulse;

    SB_IO #(.PIN_TYPE(6'b0100_01)) io (
        .PACKAGE_PIN(pad), .INPUT_CLK(clk), .OUTPUT_CLK(clk), .CLOCK_ENABLE(1'b1),
        .D_OUT_0(1'b0), .D_OUT_1(pulse_held), .OUTPUT_ENABLE(1'b1),
        .D_IN_0(unused[0]), .D_IN_1(unused[1]), .LATCH_INPUT_VALUE(1'b0)
    );
endmodule
