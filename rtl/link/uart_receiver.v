// 8N1 at nine clocks a bit: 3 Mbaud. A byte without its stop bit is dropped.
`default_nettype none
module uart_receiver (
    input  wire       clk,
    input  wire       reset,
    input  wire       rx,     // registered once already
    output reg        valid,
    output reg  [7:0] data    // steady for 13 clocks after `valid`
);
    `include "contract.vh"

    reg [1:0] synced;
    reg [3:0] wait_clocks, bits_left;

    always @(posedge clk) begin
        synced      <= {synced[0], rx};
        valid       <= 1'b0;
        wait_clocks <= wait_clocks - 4'd1;
        if (bits_left == 4'd0) begin
            wait_clocks <= 4'd3;
            if (synced == 2'b10) bits_left <= 4'd10;
        end else if (wait_clocks == 4'd0) begin
            wait_clocks <= 4'd8;
            bits_left   <= bits_left == 4'd10 && synced[0] ? 4'd0 : bits_left - 4'd1;
            if (bits_left == 4'd1) valid <= synced[0];
            else if (bits_left != 4'd10) data <= {synced[0], data[7:1]};
        end
        if (reset) {bits_left, valid} <= 5'd0;
    end

    `CONTRACT(bits_left <= 4'd10 && (!valid || bits_left == 4'd0))
endmodule
