// Holds one colour difference, and band-limits it: two poles at 1.2 MHz, for a rise of 430 ns.
// It settles on exactly the value given.
`default_nettype none
module chroma_filter (
    input  wire               clk,
    input  wire               reset,
    input  wire               load,
    input  wire signed [11:0] value,
    output wire signed [11:0] smooth
);
    // The poles hold four times their outputs. A carry chain can invert its result for nothing but
    // not its operands, so the input and the second pole are kept inverted.
    reg [11:0] not_value;
    reg [13:0] first, not_second;

    wire [12:0] first_rise = ~({not_value[11], not_value} + {first[13], first[13:2]});
    wire [12:0] second_rise = {first[13], first[13:2]} - ~{not_second[13], not_second[13:2]};

    assign smooth = ~not_second[13:2];

    always @(posedge clk) begin
        if (load) not_value <= ~value;
        first      <= first + {first_rise[12], first_rise};
        not_second <= not_second - {second_rise[12], second_rise};
        if (reset) {not_value, first, not_second} <= {12'hfff, 14'd0, 14'h3fff};
    end
endmodule
