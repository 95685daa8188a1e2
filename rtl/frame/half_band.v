// The filter that halves the sample rate on the way into the frame store, and doubles it on the way
// out. The bus goes one way at a time, so one filter serves both.
//
// It estimates the sample midway between two others, with taps -2 5 -11 40 40 -11 5 -2 in 64ths.
// Going out, that is the missing sample. Going in, it is averaged with the real one. Either way the
// response is within 0.13 dB to 5 MHz, and 36 dB down from 8.5 MHz.
//
// With step n, `result` holds the sample between `outer` of steps n - 7 and n - 6.
`default_nettype none
module half_band (
    input  wire              clk,
    input  wire              step,
    input  wire              halving,
    input  wire signed [7:0] outer,
    input  wire signed [7:0] inner,   // when halving: the sample just before `outer`
    output reg  signed [7:0] result
);
    // Inverting is one short of negating. This makes up for it, and adds a half for rounding.
    localparam signed [10:0] BIAS = 11'sd36;

    reg signed [7:0] x;
    reg signed [8:0] middle;  // in halves, with the further half that halving needs

    // The sign is kept out of the adder, where it would meet itself; see tests/netlist/lut_inputs.
    wire signed [10:0] x5 = {x[7], {1'b0, x[7], x} + {1'b0, x[6:0], 2'b00}};
    wire signed [11:0] not_x11 = ~({x5, 1'b0} + {{4{x[7]}}, x});
    wire signed [11:0] with_middle = {x5[10], x5} + {middle[8], middle, 2'b00};

    // Each is the sum so far, from the oldest tap on. The carry chain subtracts for nothing only
    // from an inverted number.
    reg signed [10:0] sum_0, sum_1;
    reg signed [12:0] sum_2;
    reg signed [13:0] sum_3;
    reg signed [15:0] sum_4, sum_5, not_sum_6, sum_7;

    wire signed [9:0] scaled = halving ? {sum_7[15], sum_7[15:7]} : sum_7[15:6];
    wire unused = &sum_7[5:0];

    always @(posedge clk)
        if (step) begin
            x         <= outer;
            middle    <= halving ? {inner, 1'b1} : 9'sd0;
            sum_0     <= {{2{!x[7]}}, ~x, 1'b0} + BIAS;
            sum_1     <= sum_0 + x5;
            sum_2     <= {{2{sum_1[10]}}, sum_1} + {not_x11[11], not_x11};
            sum_3     <= {sum_2[12], sum_2} + {x5, 3'd0};
            sum_4     <= {{2{sum_3[13]}}, sum_3} + {with_middle[11], with_middle, 3'd0};
            sum_5     <= sum_4 + {{4{not_x11[11]}}, not_x11};
            not_sum_6 <= ~(sum_5 + {{5{x5[10]}}, x5});
            sum_7     <= ~(not_sum_6 + {{7{x[7]}}, x, 1'b0});
            result    <= scaled[9:7] == {3{scaled[9]}} ? scaled[7:0] : {scaled[9], {7{!scaled[9]}}};
        end
endmodule
