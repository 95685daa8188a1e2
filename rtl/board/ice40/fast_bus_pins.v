// The memories' clock and selects in the frame image, where the clock pin can make two periods in
// one of ours. All follow their inputs as an output_pin does.
`default_nettype none
module fast_bus_pins (
    input wire clk,
    input wire double_clk,    // rises with both edges of clk
    input wire pulse,         // one period, as from a clock_pin
    input wire burst,         // two; straight from a register
    input wire flash_select,
    input wire psram_select,
    inout wire clock_pad,
    inout wire flash_select_pad,
    inout wire psram_select_pad
);
    wire [5:0] unused;

    reg pulses = 1'b0, was_burst = 1'b0, flash_idle = 1'b1, psram_idle = 1'b1;
    reg pulses_seen = 1'b0, burst_seen = 1'b0, second_half = 1'b0;

    // `pulses` changes with each, so this lasts for the first half of the pulse's period.
    wire pulse_begins = pulses != pulses_seen;

    always @(posedge clk) begin
        pulses     <= pulses != pulse;
        was_burst  <= burst;
        flash_idle <= !flash_select;
        psram_idle <= !psram_select;
    end
    always @(posedge double_clk)
        {pulses_seen, burst_seen, second_half} <= {pulses, burst, burst_seen || pulse_begins};

    SB_IO #(.PIN_TYPE(6'b0100_01)) clock_io (
        .PACKAGE_PIN(clock_pad), .INPUT_CLK(double_clk), .OUTPUT_CLK(double_clk), .CLOCK_ENABLE(1'b1),
        .D_OUT_0(pulse_begins), .D_OUT_1(second_half), .OUTPUT_ENABLE(1'b1),
        .D_IN_0(unused[0]), .D_IN_1(unused[1]), .LATCH_INPUT_VALUE(1'b0)
    );

    // This pin shares its I/O tile, and so its clocks, with the one above. Its register is outside.
    SB_IO #(.PIN_TYPE(6'b0110_01)) flash_select_io (
        .PACKAGE_PIN(flash_select_pad), .INPUT_CLK(double_clk), .OUTPUT_CLK(double_clk),
        .CLOCK_ENABLE(1'b1), .D_OUT_0(flash_idle), .D_OUT_1(1'b0), .OUTPUT_ENABLE(1'b1),
        .D_IN_0(unused[2]), .D_IN_1(unused[3]), .LATCH_INPUT_VALUE(1'b0)
    );

    // The PSRAM stays selected for half a period after a burst: some makes want 20 ns from the last
    // rising edge. That leaves 55 ns before the next.
    SB_IO #(.PIN_TYPE(6'b0100_01)) psram_select_io (
        .PACKAGE_PIN(psram_select_pad), .INPUT_CLK(clk), .OUTPUT_CLK(clk), .CLOCK_ENABLE(1'b1),
        .D_OUT_0(!psram_select && !was_burst), .D_OUT_1(psram_idle), .OUTPUT_ENABLE(1'b1),
        .D_IN_0(unused[4]), .D_IN_1(unused[5]), .LATCH_INPUT_VALUE(1'b0)
    );
endmodule
