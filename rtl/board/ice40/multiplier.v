// generic/multiplier.v on an SB_MAC16, with its input and output registers in use.
`default_nettype none
module multiplier #(
    parameter [0:0] A_SIGNED = 1'b1
) (
    input  wire               clk,
    input  wire        [15:0] a,
    input  wire signed [15:0] b,
    input  wire signed [15:0] c,
    output wire signed [31:0] y
);
    wire [2:0] unused;

    SB_MAC16 #(
        .A_REG(1'b1), .B_REG(1'b1), .A_SIGNED(A_SIGNED), .B_SIGNED(1'b1),
        .TOPADDSUB_LOWERINPUT(2'd2), .TOPADDSUB_UPPERINPUT(1'b1), .TOPOUTPUT_SELECT(2'd1),
        .BOTADDSUB_LOWERINPUT(2'd2), .BOTADDSUB_UPPERINPUT(1'b1), .BOTOUTPUT_SELECT(2'd1)
    ) dsp (
        .CLK(clk), .CE(1'b1),
        .A(a), .B(b), .C(c), .D(16'd0), .O(y),
        .AHOLD(1'b0), .BHOLD(1'b0), .CHOLD(1'b0), .DHOLD(1'b0),
        .IRSTTOP(1'b0), .IRSTBOT(1'b0), .ORSTTOP(1'b0), .ORSTBOT(1'b0),
        .OLOADTOP(1'b0), .OLOADBOT(1'b0), .OHOLDTOP(1'b0), .OHOLDBOT(1'b0),
        .ADDSUBTOP(1'b0), .ADDSUBBOT(1'b0), .CI(1'b0), .ACCUMCI(1'b0), .SIGNEXTIN(1'b0),
        .CO(unused[0]), .ACCUMCO(unused[1]), .SIGNEXTOUT(unused[2])
    );
endmodule
