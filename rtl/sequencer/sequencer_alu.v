// The sequencer's adder and logic, one clock. With no control set, the result is the operand.
// The operand arrives inverted for everything that subtracts or compares.
`default_nettype none
module sequencer_alu (
    input  wire        clk,
    input  wire [31:0] accumulator,
    input  wire [31:0] operand,
    input  wire        arithmetic,  // take the sum,
    input  wire        carry,       // plus one: a + ~b + 1 = a - b
    input  wire        reverse,     // or inverted: ~(a + ~b) = b - a
    input  wire        bit_and,
    input  wire        bit_or,
    input  wire        bit_xor,
    input  wire        minimum,
    input  wire        maximum,
    input  wire        absolute,    // with a reverse subtraction from zero
    input  wire        clear,
    output reg  [31:0] result
);
    wire [32:0] sum = {accumulator[31], accumulator} + {operand[31], operand} + {32'd0, carry};
    wire        not_above = sum[32];
    wire        keep = not_above ? minimum || (absolute && !accumulator[31])
                                 : maximum || absolute;

    wire [31:0] bits = bit_and ? accumulator & operand
                     : bit_or  ? accumulator | operand
                     : bit_xor ? accumulator ^ operand
                     :           operand;
    wire        invert = reverse || minimum || maximum;

    always @(posedge clk)
        if (clear) result <= 32'd0;
        else result <= keep ? accumulator : (arithmetic ? sum[31:0] : bits) ^ {32{invert}};
endmodule
