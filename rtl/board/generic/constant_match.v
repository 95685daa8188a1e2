// Says whether a word has a given value.
`default_nettype none
module constant_match #(
    parameter [15:0] VALUE = 16'd0
) (
    input  wire [15:0] word,
    output wire        matches_value
);
    assign matches_value = word == VALUE;
endmodule
