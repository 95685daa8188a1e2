// Dual-mode vertical synchronisation (docs/methods.md, method 2).
//
// A counter of half lines is the only source of vertical sync. Counts 0 to 4 are the prediction
// window, in which the broad pulses should fall. While they do, the counter is in step and nothing
// on the input can move it. After too many misses it searches: it keeps running, and the next input
// that stays in sync for five counts resets it.
`default_nettype none
module vertical_countdown (
    input  wire       clk,
    input  wire       reset,
    input  wire       half_line,
    input  wire       sync,          // after the pulse eliminator
    input  wire [9:0] last,          // half lines in a field, less one
    input  wire [2:0] spare_misses,  // v-misses less one
    input  wire       search,        // the program knows that the count is wrong
    output reg  [9:0] count,
    output reg  [7:0] broad,         // which half lines were mostly sync, newest lowest
    output reg        in_step,
    output reg        missed         // changes with every window that lacks sync
);
    localparam [9:0] WINDOW = 10'd5;

    reg        [ 9:0] duration;  // clocks of sync in this half line
    reg signed [15:0] balance;
    reg        [ 2:0] misses;

    wire in_window = count < WINDOW;
    wire window_ends = half_line && count == WINDOW - 10'd1;
    wire is_broad = duration >= 10'd384;
    wire found = half_line && is_broad && broad[4:0] == 5'b01111;

    always @(posedge clk) begin
        if (half_line) duration <= 10'd0;
        else if (sync && !duration[9]) duration <= duration + 10'd1;

        // Five times (4/5 of the window so far, less the time that sync was absent from it).
        balance <= !in_window ? 16'sd0 : balance + (sync ? 16'sd4 : -16'sd1);

        if (half_line) begin
            broad <= {broad[6:0], is_broad};
            count <= count >= last ? 10'd0 : count + 10'd1;
        end
        if (window_ends) begin
            misses <= balance[15] ? misses + 3'd1 : 3'd0;
            if (balance[15]) missed <= !missed;
            if (balance[15] && misses >= spare_misses) in_step <= 1'b0;
        end
        if (found && !in_step) begin
            count   <= WINDOW;
            misses  <= 3'd0;
            in_step <= 1'b1;
        end
        if (search) in_step <= 1'b0;
        if (reset) {count, broad, in_step, missed, duration, misses} <= {WINDOW, 23'd0};
    end
endmodule
