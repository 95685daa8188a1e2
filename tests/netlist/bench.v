// The FPGA on its board. Bits 19-0 of the outputs are the pins as backporch_core's ports have them.
// There is one port each way, since Verilator chooses the order of a library's arguments.
`default_nettype none
module netlist_bench (
    input  wire        clk  /* verilator clocker */,
    input  wire [15:0] inputs,  // 11: block RAM reads zero. 15-12: the memories' levels on the bus
    output wire [31:0] outputs  // from 20: the bus, its driven wires, converter clocks, next image
);
    wire [7:0] adc = inputs[7:0];
    wire uart_rx = inputs[8], button_n = !inputs[9], ram_asleep = inputs[11];
    wire [9:0] dac;
    wire [3:0] flash_io;
    wire adc_clock, dac_clock, sync_n, blank_n, burst_gate, line_switch, uart_tx, green_n, red_n;
    wire flash_select_n, flash_clock;

    icebreaker fpga (
        .crystal(clk), .adc(adc), .adc_clock(adc_clock), .dac(dac), .dac_clock(dac_clock),
        .sync_n(sync_n), .blank_n(blank_n), .burst_gate(burst_gate), .line_switch(line_switch),
        .uart_rx(uart_rx), .uart_tx(uart_tx), .button_n(button_n),
        .led_green_n(green_n), .led_red_n(red_n),
        .flash_select_n(flash_select_n), .flash_clock(flash_clock), .flash_io(flash_io)
    );

    wire [3:0] driven = {fpga.\wires[3].pin.io .outena_q, fpga.\wires[2].pin.io .outena_q,
                         fpga.\wires[1].pin.io .outena_q, fpga.\wires[0].pin.io .outena_q};
    wire [1:0] next_image = fpga.warm_boot.chosen;

    assign flash_io[0] = driven[0] ? 1'bz : inputs[12];
    assign flash_io[1] = driven[1] ? 1'bz : inputs[13];
    assign flash_io[2] = driven[2] ? 1'bz : inputs[14];
    assign flash_io[3] = driven[3] ? 1'bz : inputs[15];
    assign outputs = {next_image, dac_clock, adc_clock, driven, flash_io,
                      flash_io[0] && !flash_select_n, flash_clock, !flash_select_n,
                      !red_n, !green_n, uart_tx, line_switch, burst_gate, !blank_n, !sync_n, dac};
endmodule
