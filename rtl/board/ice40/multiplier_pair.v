// generic/multiplier_pair.v on an SB_MAC16 in its 8 x 8 mode.
//
// The upper product's register is chosen by TOP_8x8_MULT_REG in Yosys's model of the block, and by
// PIPELINE_16x16_MULT_REG1 in Lattice's. With both set it does not matter which is right.
`default_nettype none
module multiplier_pair (
    input  wire               clk,
    input  wire signed [ 7:0] a0,
    input  wire signed [ 7:0] b0,
    input  wire signed [ 7:0] a1,
    input  wire signed [ 7:0] b1,
    output wire signed [15:0] y0,
    output wire signed [15:0] y1
);
    wire [2:0] unused;

    SB_MAC16 #(
        .A_REG(1'b1), .B_REG(1'b1), .A_SIGNED(1'b1), .B_SIGNED(1'b1), .MODE_8x8(1'b1),
        .TOP_8x8_MULT_REG(1'b1), .PIPELINE_16x16_MULT_REG1(1'b1), .TOPOUTPUT_SELECT(2'd2),
        .BOT_8x8_MULT_REG(1'b1), .BOTOUTPUT_SELECT(2'd2)
    ) dsp (
        .CLK(clk), .CE(1'b1),
        .A({a1, a0}), .B({b1, b0}), .C(16'd0), .D(16'd0), .O({y1, y0}),
        .AHOLD(1'b0), .BHOLD(1'b0), .CHOLD(1'b0), .DHOLD(1'b0),
        .IRSTTOP(1'b0), .IRSTBOT(1'b0), .ORSTTOP(1'b0), .ORSTBOT(1'b0),
        .OLOADTOP(1'b0), .OLOADBOT(1'b0), .OHOLDTOP(1'b0), .OHOLDBOT(1'b0),
        .ADDSUBTOP(1'b0), .ADDSUBBOT(1'b0), .CI(1'b0), .ACCUMCI(1'b0), .SIGNEXTIN(1'b0),
        .CO(unused[0]), .ACCUMCO(unused[1]), .SIGNEXTOUT(unused[2])
    );
endmodule
