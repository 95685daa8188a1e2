// The FPGA on its board: the pins, turned to the polarity of backporch_core's ports.
// There is one port each way, since Verilator chooses the order of a library's arguments.
`default_nettype none
module netlist_bench (
    input  wire        clk  /* verilator clocker */,
    input  wire [ 9:0] inputs,  // button, UART, ADC
    output wire [18:0] outputs  // the converters' clocks, LEDs, UART, logic outputs, DAC
);
    wire [7:0] adc = inputs[7:0];
    wire uart_rx = inputs[8], button_n = !inputs[9];
    wire [9:0] dac;
    wire adc_clock, dac_clock, sync_n, blank_n, burst_gate, line_switch, uart_tx, green_n, red_n;

    icebreaker fpga (
        .crystal(clk), .adc(adc), .adc_clock(adc_clock), .dac(dac), .dac_clock(dac_clock),
        .sync_n(sync_n), .blank_n(blank_n), .burst_gate(burst_gate), .line_switch(line_switch),
        .uart_rx(uart_rx), .uart_tx(uart_tx), .button_n(button_n),
        .led_green_n(green_n), .led_red_n(red_n)
    );

    assign outputs = {dac_clock, adc_clock, !red_n, !green_n, uart_tx,
                      line_switch, burst_gate, !blank_n, !sync_n, dac};
endmodule
