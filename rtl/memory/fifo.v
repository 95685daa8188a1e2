// A queue of 255 words in one block RAM. `head` is the oldest word while `ready` is set, and a word
// can be taken on every clock. The writer keeps within the size.
`default_nettype none
module fifo (
    input  wire        clk,
    input  wire        reset,
    input  wire        put,
    input  wire [15:0] word,
    input  wire        take,   // only while ready
    output reg  [15:0] head,
    output reg         ready,
    output wire [ 7:0] used
);
    `include "contract.vh"

    (* no_rw_check *) reg [15:0] words[0:255];
    reg [7:0] write_at, read_at;

    wire refill = take || !ready;
    wire waiting = read_at != write_at;
    assign used = write_at - read_at;

    always @(posedge clk) begin
        if (put) begin
            words[write_at] <= word;
            write_at        <= write_at + 8'd1;
        end
        if (refill) begin
            head  <= words[read_at];
            ready <= waiting;
            if (waiting) read_at <= read_at + 8'd1;
        end
        if (reset) begin
            write_at <= 8'd0;
            read_at  <= 8'd0;
            ready    <= 1'b0;
        end
    end

    `CONTRACT(!take || ready)
    `CONTRACT(!put || used != 8'd255)
endmodule
