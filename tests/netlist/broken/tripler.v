// A sum that puts one signal on two inputs of a LUT, for lut_inputs to find.
`default_nettype none
module tripler (
    input  wire [7:0] x,
    output wire [9:0] y
);
    assign y = {{2{x[7]}}, x} + {x[7], x, 1'b0};
endmodule
