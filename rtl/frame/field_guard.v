// Says which of the store's eight fields is being written and which is being shown. Whatever the
// program asks, they are never the same one.
`default_nettype none
module field_guard (
    input  wire       clk,
    input  wire       reset,
    input  wire       close,    // the field that is being written is whole: go on to the next
    input  wire       show,
    input  wire [2:0] wanted,
    output reg  [2:0] written,
    output reg  [2:0] shown
);
    `include "contract.vh"

    wire [2:0] next = written + 3'd1;

    always @(posedge clk)
        if (reset) {written, shown} <= {3'd0, 3'd7};
        else if (close && next != shown) written <= next;
        else if (show && wanted != written) shown <= wanted;

    `CONTRACT(!(close && next == shown) && !(show && wanted == written))
endmodule
