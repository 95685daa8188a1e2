// The program's own way to the PSRAM, four bits for each write, and what else drives the chip's
// select: that pin is also the green LED's.
`default_nettype none
module psram_port (
    input  wire       clk,
    input  wire       power_on,
    input  wire       reset,
    input  wire       set_control,
    input  wire [3:0] control,       // see PSRAM_CONTROL
    input  wire       light,         // the green LED
    input  wire       flash_select,
    output reg        taken,         // by the program, which puts the LED out
    output wire       select,
    output reg        drive,
    output reg        reboot = 1'b0  // into the other image
);
    `include "contract.vh"
    `include "ports.vh"

    // The chip refreshes itself only while it is not selected. So the LED goes out for 4 clocks in
    // every 64, and whenever the flash is using the wires.
    reg [5:0] glow;
    reg       selected;

    assign select = (taken ? selected : light && glow[5:2] != 4'd0) && !flash_select && !power_on;

    always @(posedge clk) begin
        glow <= power_on ? 6'd0 : glow + 6'd1;
        if (set_control)
            {taken, selected, drive, reboot} <= {
                control[PSRAM_TAKE], control[PSRAM_SELECT], control[PSRAM_DRIVE], control[REBOOT]
            };
        if (reset) {taken, selected, drive, reboot} <= 4'd0;
    end

    `CONTRACT(!(taken && flash_select))
endmodule
