// The instrument on an iCEBreaker. Every pin is registered in its I/O cell.
`default_nettype none
module icebreaker #(
    parameter [0:0] FRAME = 1'b0  // the image for mode=frame, which is the flash's second
) (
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
    inout wire [3:0] flash_io
);
    wire       clk, reset, rx, tx, released, flash_select, flash_pulse, flash_out;
    wire       double_clk, psram_burst, psram_drive, reboot;
    wire [7:0] adc_code, psram_out, psram_in;
    wire [9:0] dac_code;
    wire [3:0] pins;
    wire [1:0] leds;

    clock #(.DOUBLE(FRAME)) clock (
        .crystal(crystal), .clk(clk), .double_clk(double_clk), .reset(reset)
    );
    SB_WARMBOOT warm_boot (.BOOT(reboot), .S1(1'b0), .S0(!FRAME));

    instrument #(.FRAME(FRAME)) instrument (
        .clk(clk), .power_on(reset), .adc(adc_code), .uart_rx(rx), .button(!released),
        .unfiltered(1'b0), .dac(dac_code), .pins(pins), .uart_tx(tx), .leds(leds),
        .flash_select(flash_select), .flash_pulse(flash_pulse), .flash_out(flash_out),
        .flash_in(psram_in[1]), .psram_burst(psram_burst), .psram_drive(psram_drive),
        .psram_out(psram_out), .psram_in(psram_in), .reboot(reboot)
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
    output_pin red_pin (.clk(clk), .value(!leds[1]), .pad(led_red_n));

    // The flash listens on wire 0 and answers on wire 1. Wires 2 and 3 would protect and pause it.
    wire [3:0] for_flash = {4{flash_select}} & 4'b1101;
    wire [3:0] flash_levels = {3'b111, flash_out};

    genvar i;
    generate
        for (i = 0; i < 4; i = i + 1) begin : wires
            bus_pin #(.DOUBLE(FRAME)) pin (
                .clk(clk), .drive(psram_drive || for_flash[i]),
                .out(for_flash[i] ? {2{flash_levels[i]}} : {psram_out[i+4], psram_out[i]}),
                .in({psram_in[i+4], psram_in[i]}), .pad(flash_io[i])
            );
        end

        if (FRAME) begin : fast
            fast_bus_pins bus_pins (
                .clk(clk), .double_clk(double_clk), .pulse(flash_pulse), .burst(psram_burst),
                .flash_select(flash_select), .psram_select(leds[0]), .clock_pad(flash_clock),
                .flash_select_pad(flash_select_n), .psram_select_pad(led_green_n)
            );
        end else begin : slow
            wire unused = &{double_clk, psram_burst};
            clock_pin flash_clock_pin (.clk(clk), .pulse(flash_pulse), .pad(flash_clock));
            output_pin flash_select_pin (.clk(clk), .value(!flash_select), .pad(flash_select_n));
            output_pin green_pin (.clk(clk), .value(!leds[0]), .pad(led_green_n));
        end
    endgenerate
endmodule
