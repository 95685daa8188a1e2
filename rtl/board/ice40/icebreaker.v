// The instrument on an iCEBreaker. Every pin is registered in its I/O cell.
`default_nettype none
module icebreaker (
    input wire       crystal,
    inout wire [7:0] adc,
    inout wire       adc_clock,
    inout wire [9:0] dac,
    inout wire       dac_clock,
    inout wire       sync_n,
    inout wire       blank_n,
    inout wire       burst_gate,
    inout wire       line_switch,
    inout wire       uart_rx,
    inout wire       uart_tx,
    inout wire       button_n,
    inout wire       led_green_n,
    inout wire       led_red_n,
    inout wire       flash_select_n,
    inout wire       flash_clock,
    inout wire [1:0] flash_io
);
    wire       clk, reset, rx, tx, released, flash_select, flash_pulse, flash_out, flash_in;
    wire [7:0] adc_code;
    wire [9:0] dac_code;
    wire [3:0] pins;
    wire [1:0] leds;

    clock clock (.crystal(crystal), .clk(clk), .reset(reset));

    instrument instrument (
        .clk(clk), .power_on(reset), .adc(adc_code), .uart_rx(rx), .button(!released),
        .unfiltered(1'b0), .dac(dac_code), .pins(pins), .uart_tx(tx), .leds(leds),
        .flash_select(flash_select), .flash_pulse(flash_pulse), .flash_out(flash_out),
        .flash_in(flash_in)
    );

    input_pin adc_pins[7:0] (.clk(clk), .pad(adc), .value(adc_code));
    input_pin rx_pin (.clk(clk), .pad(uart_rx), .value(rx));
    input_pin button_pin (.clk(clk), .pad(button_n), .value(released));

    clock_pin converter_clock_pins[1:0] (.clk(clk), .pulse(1'b1), .pad({adc_clock, dac_clock}));
    output_pin dac_pins[9:0] (.clk(clk), .value(dac_code), .pad(dac));
    output_pin sync_pin (.clk(clk), .value(!pins[0]), .pad(sync_n));
    output_pin blank_pin (.clk(clk), .value(!pins[1]), .pad(blank_n));
    output_pin gate_pin (.clk(clk), .value(pins[2]), .pad(burst_gate));
    output_pin switch_pin (.clk(clk), .value(pins[3]), .pad(line_switch));
    output_pin tx_pin (.clk(clk), .value(tx), .pad(uart_tx));
    output_pin green_pin (.clk(clk), .value(!leds[0]), .pad(led_green_n));
    output_pin red_pin (.clk(clk), .value(!leds[1]), .pad(led_red_n));

    output_pin flash_select_pin (.clk(clk), .value(!flash_select), .pad(flash_select_n));
    clock_pin flash_clock_pin (.clk(clk), .pulse(flash_pulse), .pad(flash_clock));
    output_pin flash_out_pin (.clk(clk), .value(flash_out), .pad(flash_io[0]));
    input_pin flash_in_pin (.clk(clk), .pad(flash_io[1]), .value(flash_in));
endmodule
