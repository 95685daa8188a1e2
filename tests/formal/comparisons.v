// Every comparison of a four-bit value with a constant, on either side, signed and not.
// Their widths differ on purpose.
// verilator lint_off WIDTH
// verilator lint_off UNSIGNED
// verilator lint_off CMPCONST
`default_nettype none
module comparisons (
    input  wire [  3:0] value,
    output wire [511:0] results
);
    genvar n;
    for (n = 0; n < 32; n = n + 1) begin : constant
        localparam [4:0] U = n;
        localparam signed [4:0] S = n;
        wire signed [3:0] s = value;

        assign results[16*n+:16] = {
            value < U, value <= U, value > U, value >= U, U < value, U <= value, U > value,
            U >= value, s < S, s <= S, s > S, s >= S, S < s, S <= s, S > s, S >= s
        };
    end
endmodule
