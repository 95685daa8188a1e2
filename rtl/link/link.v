// The UART and its framing. The input program carries out the commands and makes up the frames.
`default_nettype none
module link (
    input  wire        clk,
    input  wire        reset,
    input  wire        rx,
    output wire        tx,
    input  wire        send,
    input  wire [15:0] word,
    input  wire        command_done,
    input  wire        clear_damaged,
    output wire [53:0] command,
    output wire [31:0] flags          // its bits of FLAGS
);
    `include "flag.vh"
    `include "ports.vh"

    wire       valid, pending, damaged, room_for_record, room_for_reply;
    wire [7:0] data;

    assign flags = `FLAG(COMMAND_PENDING, pending) | `FLAG(COMMAND_DAMAGED, damaged) |
                   `FLAG(ROOM_FOR_RECORD, room_for_record) | `FLAG(ROOM_FOR_REPLY, room_for_reply);

    uart_receiver uart (.clk(clk), .reset(reset), .rx(rx), .valid(valid), .data(data));
    command_parser parser (
        .clk(clk), .reset(reset), .valid(valid), .data(data),
        .done(command_done), .clear_damaged(clear_damaged),
        .pending(pending), .command(command), .damaged(damaged)
    );
    frame_sender sender (
        .clk(clk), .reset(reset), .put(send), .word(word),
        .room_for_record(room_for_record), .room_for_reply(room_for_reply), .tx(tx)
    );
endmodule
