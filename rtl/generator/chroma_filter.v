// Band-limits one colour difference: two poles at 1.2 MHz, for a rise of 430 ns.
// It settles on exactly the value given.
`default_nettype none
module chroma_filter (
    input  wire               clk,
    input  wire               reset,
    input  wire signed [11:0] value,
    output wire signed [11:0] smooth
);
    // Each is four times its pole's output.
    reg signed [13:0] first, second;

    wire signed [13:0] wide = {{2{value[11]}}, value};
    assign smooth = second[13:2];

    always @(posedge clk) begin
        first  <= reset ? 14'sd0 : first + (wide - (first >>> 2));
        second <= reset ? 14'sd0 : second + ((first >>> 2) - (second >>> 2));
    end
endmodule
