// The instrument as simulated. These registers stand for those in the iCE40's I/O cells.
// sim/board/core.h names the bits of the two ports.
//
// Each change of input 12 is a whole period of the clock, so that a clock costs the simulator
// one evaluation instead of three.
`default_nettype none
module backporch_core #(
    parameter [0:0] FRAME = 1'b0,
    parameter [0:0] VIDEO = 1'b1   // 0 leaves out the DAC, the pulse pins and the self-test's loop
) (
    input  wire [21:0] inputs,
    output reg  [30:0] outputs
);
    reg  [10:0] held;
    reg         reset = 1'b1;  // as on the board, it is in force from the first clock
    reg  [ 7:0] psram_in;
    reg         unfiltered;
    reg         seen = 1'b0;
    wire [30:14] next;
    wire [13:0] video;
    wire        clk = inputs[12] != seen;

    always @(posedge clk) begin
        seen          <= !seen;
        {reset, held} <= inputs[11:0];
        unfiltered    <= inputs[13];
        psram_in      <= inputs[21:14];
        outputs       <= {next, VIDEO ? video : 14'd0};
    end

    instrument #(.FRAME(FRAME), .LOOP(VIDEO && !FRAME)) instrument (
        .clk(clk), .power_on(reset), .adc(held[7:0]), .uart_rx(held[8]), .button(held[9]),
        .unfiltered(unfiltered),
        .flash_in(held[10]), .dac(video[9:0]), .pins(video[13:10]), .uart_tx(next[14]),
        .leds(next[16:15]), .flash_select(next[17]), .flash_pulse(next[18]), .flash_out(next[19]),
        .psram_in(psram_in), .psram_out(next[27:20]), .psram_drive(next[28]), .psram_burst(next[29]),
        .reboot(next[30])
    );
endmodule
