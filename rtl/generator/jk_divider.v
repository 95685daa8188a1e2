// A synchronous divider of JK cells: counts 0 to `last`, and leaves any other state at once.
// `load` steers every cell to `preset` instead of counting.
`default_nettype none
module jk_divider #(
    parameter integer CELLS = 3
) (
    input  wire             clk,
    input  wire             reset,
    input  wire             enable,
    input  wire [CELLS-1:0] last,
    input  wire             load,
    input  wire [CELLS-1:0] preset,
    output wire [CELLS-1:0] count,
    output wire             wraps    // the next count is 0
);
    assign wraps = count >= last;

    // A cell toggles when all below it are set, and the feedback from `wraps` clears them all.
    wire [CELLS-1:0] toggles = count ^ (count + {{CELLS - 1{1'b0}}, 1'b1});
    wire [CELLS-1:0] j = load ? preset : toggles & {CELLS{!wraps}};
    wire [CELLS-1:0] k = load ? ~preset : toggles | {CELLS{wraps}};

    jk #(.CELLS(CELLS)) cells (
        .clk(clk), .reset(reset), .enable(enable || load), .j(j), .k(k), .q(count)
    );
endmodule
