// The FPGA on its board: the pins, packed and turned as backporch_core's ports are.
// There is one port each way, since Verilator chooses the order of a library's arguments.
`default_nettype none
module netlist_bench (
    input  wire        clk  /* verilator clocker */,
    input  wire [11:0] inputs,  // in the place of reset: block RAM reads zero
    output wire [21:0] outputs  // on top: the converters' clocks
);
    wire [7:0] adc = inputs[7:0];
    wire uart_rx = inputs[8], button_n = !inputs[9], ram_asleep = inputs[11];
    wire [9:0] dac;
    wire [1:0] flash_io;
    wire adc_clock, dac_clock, sync_n, blank_n, burst_gate, line_switch, uart_tx, green_n, red_n;
    wire flash_select_n, flash_clock;

    icebreaker fpga (
        .crystal(clk), .adc(adc), .adc_clock(adc_clock), .dac(dac), .dac_clock(dac_clock),
        .sync_n(sync_n), .blank_n(blank_n), .burst_gate(burst_gate), .line_switch(line_switch),
        .uart_rx(uart_rx), .uart_tx(uart_tx), .button_n(button_n),
        .led_green_n(green_n), .led_red_n(red_n),
        .flash_select_n(flash_select_n), .flash_clock(flash_clock), .flash_io(flash_io)
    );

    assign flash_io[1] = inputs[10];
    assign outputs = {dac_clock, adc_clock, flash_io[0], flash_clock, !flash_select_n,
                      !red_n, !green_n, uart_tx, line_switch, burst_gate, !blank_n, !sync_n, dac};
endmodule
