// generic/constant_match.v in four LUTs. The value changes only their contents, so that a new
// value does not give the synthesiser new logic to arrange.
`default_nettype none
module constant_match #(
    parameter [15:0] VALUE = 16'd0
) (
    input  wire [15:0] word,
    output wire        matches_value
);
    wire [3:0] alike;

    genvar i;
    generate
        for (i = 0; i < 4; i = i + 1) begin : digit
            SB_LUT4 #(.LUT_INIT(16'd1 << VALUE[4*i+:4])) lut (
                .I0(word[4*i]), .I1(word[4*i+1]), .I2(word[4*i+2]), .I3(word[4*i+3]), .O(alike[i])
            );
        end
    endgenerate

    assign matches_value = &alike;
endmodule
