// The program's way to the SPI flash, one bit for each write.
`default_nettype none
module flash_port (
    input  wire clk,
    input  wire reset,
    input  wire set_select,
    input  wire send,          // at least three clocks apart
    input  wire value,         // for either
    output reg  received,      // the flash's bit in the latest period
    output reg  flash_select,  // these three go to the pins' registers
    output wire flash_pulse,
    output wire flash_out,
    input  wire flash_in
);
    `include "contract.vh"

    assign flash_pulse = send && !reset;
    assign flash_out   = flash_pulse && value;

    // The flash has been showing its bit since the period before ended.
    always @(posedge clk) begin
        if (set_select || reset) flash_select <= value && !reset;
        if (send) received <= flash_in;
    end

`ifdef CONTRACTS
    reg [1:0] sent;
    always @(posedge clk) sent <= reset ? 2'd0 : {sent[0], send};
`endif
    `CONTRACT(!send || (sent == 2'd0 && !set_select))
endmodule
