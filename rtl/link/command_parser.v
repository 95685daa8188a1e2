// Collects the ten bytes of a command (docs/protocol.md) and offers it only if its CRC holds.
// A byte with its top bit set always starts a new command, so the parser cannot stay out of step.
`default_nettype none
module command_parser (
    input  wire        clk,
    input  wire        reset,
    input  wire        valid,         // at least ten clocks apart
    input  wire [ 7:0] data,
    input  wire        done,          // the program has read the command
    input  wire        clear_damaged,
    output reg         pending,
    output reg  [53:0] command,       // steady while pending
    output reg         damaged        // a command was spoilt, cut short or came too soon
);
    `include "contract.vh"

    localparam [6:0] CRC_STARTS = 7'd54, ENDS = 7'd70;

    reg [15:0] crc;
    reg [ 6:0] bits;      // taken so far
    reg [ 7:0] shifter;   // the byte's bits, followed by a marker
    reg        open;      // inside a command
    reg        stray;     // these bytes have been counted as damage already

    wire shifting = shifter[6:0] != 7'd0;
    wire complete = open && bits == ENDS;

    always @(posedge clk) begin
        if (done) pending <= 1'b0;
        if (clear_damaged) damaged <= 1'b0;

        if (shifting) shifter <= {shifter[6:0], 1'b0};
        if (shifting && open) begin
            crc  <= {crc[14:0], 1'b0} ^ (crc[15] != shifter[7] ? 16'h1021 : 16'h0000);
            bits <= bits + 7'd1;
            if (bits < CRC_STARTS) command <= {command[52:0], shifter[7]};
        end
        if (complete) begin
            open  <= 1'b0;
            stray <= crc != 16'd0;
            if (crc == 16'd0) pending <= 1'b1;
            else damaged <= 1'b1;
        end

        if (valid) begin
            shifter <= {data[6:0], 1'b1};
            if (data[7]) begin
                open  <= !pending;
                stray <= pending;
                crc   <= 16'hffff;
                bits  <= 7'd0;
                if (open || pending) damaged <= 1'b1;
            end else if (!open && !stray) {stray, damaged} <= 2'b11;
        end
        if (reset) {pending, damaged, open, stray, shifter} <= 12'd0;
    end

    `CONTRACT(!(valid && shifting))
    `CONTRACT(!done || pending)
    `CONTRACT(!(pending && open))
endmodule
