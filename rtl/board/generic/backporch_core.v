// The instrument as simulated. These registers stand for those in the iCE40's I/O cells.
`default_nettype none
module backporch_core (
    input  wire       clk,      // 27 MHz
    input  wire       reset,    // at least 16 clocks
    input  wire [7:0] adc,      // offset binary, 128 codes per volt
    input  wire       uart_rx,
    input  wire       button,
    output reg  [9:0] dac,      // 704 codes per volt, blanking at 320
    output reg  [3:0] pins,     // switch, burst gate, blanking, sync
    output reg        uart_tx,
    output reg  [1:0] leds      // signal without lock, lock
);
    reg  [7:0] adc_held;
    reg        rx_held, button_held;
    reg        reset_held = 1'b1;  // as on the board, reset is in force from the first clock
    wire [9:0] next_dac;
    wire [3:0] next_pins;
    wire [1:0] next_leds;
    wire       next_tx;

    always @(posedge clk) begin
        reset_held  <= reset;
        adc_held    <= adc;
        rx_held     <= uart_rx;
        button_held <= button;
        dac         <= next_dac;
        pins        <= next_pins;
        uart_tx     <= next_tx;
        leds        <= next_leds;
    end

    instrument instrument (
        .clk(clk), .reset(reset_held), .adc(adc_held), .uart_rx(rx_held), .button(button_held),
        .dac(next_dac), .pins(next_pins), .uart_tx(next_tx), .leds(next_leds)
    );
endmodule
