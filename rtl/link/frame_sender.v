// Sends the program's words at 3 Mbaud, with a CRC after every seventh: one frame.
`default_nettype none
module frame_sender (
    input  wire        clk,
    input  wire        reset,
    input  wire        put,
    input  wire [15:0] word,
    output reg         room_for_record,
    output reg         room_for_reply,   // replies leave half the queue to the records
    output wire        tx
);
    `include "contract.vh"

    wire [15:0] head;
    wire [ 7:0] used;
    wire        ready;

    reg  [15:0] crc;
    reg  [ 9:0] shifter;  // inverted, so that empty is the idle line
    reg  [ 3:0] byte_number, bits_left, wait_clocks;

    wire        in_crc = byte_number >= 4'd14;
    wire        bit_ends = wait_clocks == 4'd0;
    wire        start = bit_ends && bits_left == 4'd0 && (ready || in_crc);
    wire [ 7:0] data = in_crc ? crc[15:8] : byte_number[0] ? head[7:0] : head[15:8];

    // CRC-16/CCITT a byte at a time. Fed its own top byte, it just shifts.
    wire [ 7:0] mixed = crc[15:8] ^ data;
    wire [15:0] folded = {8'd0, mixed ^ (mixed >> 4)};

    fifo queue (
        .clk(clk), .reset(reset), .put(put), .word(word),
        .take(start && byte_number[0] && !in_crc), .head(head), .ready(ready), .used(used)
    );

    always @(posedge clk) begin
        room_for_record <= used < 8'd240;
        room_for_reply  <= used < 8'd128;

        wait_clocks     <= bit_ends ? 4'd8 : wait_clocks - 4'd1;
        if (bit_ends) shifter <= shifter >> 1;
        if (bit_ends && bits_left != 4'd0) bits_left <= bits_left - 4'd1;
        if (start) begin
            shifter     <= {1'b0, ~data, 1'b1};
            bits_left   <= 4'd9;
            byte_number <= byte_number + 4'd1;
            crc         <= byte_number == 4'd15 ? 16'hffff :
                           {crc[7:0], 8'd0} ^ (folded << 12) ^ (folded << 5) ^ folded;
        end
        if (reset) {crc, shifter, byte_number, bits_left, wait_clocks} <= {16'hffff, 22'd0};
    end

    assign tx = !shifter[0];

    `CONTRACT(bits_left != 4'd0 || tx)
endmodule
