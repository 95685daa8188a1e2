// From any state, in any one standard, the dividers begin a field within a field's time. Every
// field after that has 525 or 625 half lines, or 524 or 624 if progressive, and from the second on
// X, Y and Z last as the standards say.
`default_nettype none
module field_dividers_proof (
    input  wire       clk,
    input  wire       may_advance,
    input  wire       may_decode,
    output wire [4:0] broken,
    output wire       covered
);
    reg lines_625, progressive, classic;
    reg advanced = 1'b0;  // the two steps take turns, at any pace

    wire decode = may_decode && advanced;
    wire advance = may_advance && (!advanced || decode);
    wire blanking, equalising, broad;
    wire [9:0] count;
    wire [1:0] unused;

    field_dividers dividers (
        .clk(clk), .reset(1'b0), .advance(advance), .decode(decode),
        .lines_625(lines_625), .progressive(progressive), .classic(classic),
        .jump(1'b0), .jump_to(10'd0), .count(count),
        .blanking(blanking), .equalising(equalising), .broad(broad),
        .gap_may_open(unused[0]), .gap_may_close(unused[1])
    );

    reg [9:0] halves = 10'd0;  // decoded in this field, or since the start
    reg [1:0] fields = 2'd0;   // begun, up to 2

    wire [9:0] length = (lines_625 ? 10'd625 : 10'd525) - {9'd0, progressive};
    wire       field_begins = decode && count == 10'd0;

    always @(posedge clk) begin
        {lines_625, progressive, classic} <= {lines_625, progressive, classic};
        advanced <= advance || advanced && !decode;
        if (decode) halves <= field_begins ? 10'd1 : halves + 10'd1;
        if (field_begins && fields != 2'd2) fields <= fields + 2'd1;
    end

    wire [9:0] group = lines_625 ? 10'd5 : 10'd6;  // of equalising or broad pulses
    wire       in_cycle = fields != 2'd0;

    assign broken[0] = halves > length;
    assign broken[1] = in_cycle && decode && field_begins != (halves == length);
    assign broken[2] = in_cycle &&
        (blanking != (halves <= (lines_625 && !classic ? 10'd50 : 10'd40)) ||
         equalising != (halves <= 10'd3 * group));
    assign broken[3] = (fields == 2'd2 || in_cycle && halves > group) &&
        broad != (halves > group && halves <= 10'd2 * group);

    // For the induction: every state, legal or not, has a place in the field.
    wire [9:0] modulus = lines_625 ? 10'd25 : 10'd21;
    wire [9:0] m = count[9:5] > 5'd24 ? 10'd24 : {5'd0, count[9:5]};
    wire [9:0] l = {5'd0, count[4:0]};
    wire [9:0] l_last = modulus - (progressive && m == 10'd12 ? 10'd2 : 10'd1);
    wire [9:0] place = m * modulus + (l > l_last ? l_last : l) - {9'd0, progressive && m > 10'd12};
    wire [9:0] decoded = !advanced ? place + 10'd1 : place == 10'd0 ? length : place;

    assign broken[4] = fields == 2'd3 || (in_cycle ? halves != decoded || halves == 10'd0
                                                   : halves > decoded);

    assign covered = fields == 2'd2;
endmodule
