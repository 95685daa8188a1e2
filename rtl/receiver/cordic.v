// The angle and length of a vector, 13 clocks after its y is given.
// y is doubled at each step instead of x being halved, which leaves one shifter.
`default_nettype none
module cordic (
    input  wire               clk,
    input  wire               reset,
    input  wire               set_x,
    input  wire               set_y,     // after x; starts the work
    input  wire signed [15:0] value,     // the vector is shorter than 16000
    output wire               busy,      // from the clock of set_y on
    output reg         [15:0] angle,     // 2^-16 turn
    output wire        [15:0] magnitude  // 1.647 times the length
);
    `include "contract.vh"

    reg [16:0] x;  // Q15.2
    reg signed [18:0] y;
    reg [3:0] step;
    reg mirrored, working;

    assign busy = working || set_y;

    reg [13:0] turn;  // atan(2^-step)
    reg [16:0] gain;  // |y| / 4^step
    wire negative = y[18];
    wire [17:0] size = y[17:0] ^ {18{negative}};
    wire [17:0] rest = y[17:0] + ({1'b0, x} ^ {18{!negative}}) + {17'd0, !negative};

    always @* begin
        case (step)
            4'd0:    {turn, gain} = {14'd8192, size[16:0]};
            4'd1:    {turn, gain} = {14'd4836, 1'd0, size[17:2]};
            4'd2:    {turn, gain} = {14'd2555, 3'd0, size[17:4]};
            4'd3:    {turn, gain} = {14'd1297, 5'd0, size[17:6]};
            4'd4:    {turn, gain} = {14'd651, 7'd0, size[17:8]};
            4'd5:    {turn, gain} = {14'd326, 17'd0};
            4'd6:    {turn, gain} = {14'd163, 17'd0};
            4'd7:    {turn, gain} = {14'd81, 17'd0};
            4'd8:    {turn, gain} = {14'd41, 17'd0};
            4'd9:    {turn, gain} = {14'd20, 17'd0};
            4'd10:   {turn, gain} = {14'd10, 17'd0};
            4'd11:   {turn, gain} = {14'd5, 17'd0};
            default: {turn, gain} = {14'd3, 17'd0};
        endcase
    end

    always @(posedge clk) begin
        if (working) begin
            x     <= x + gain;
            y     <= {rest, 1'b0};
            angle <= angle + ({2'd0, turn} ^ {16{negative}}) + {15'd0, negative};
            step  <= step + 4'd1;
            working <= step != 4'd12;
        end
        // A vector in the left half is turned by 180 degrees first.
        if (set_x) {mirrored, x} <= {value[15], {value[14:0], 2'b00} ^ {17{value[15]}}};
        if (set_y) begin
            y     <= {value[15], value, 2'b00} ^ {19{mirrored}};
            angle <= {mirrored, 15'd0};
            step  <= 4'd0;
            working <= 1'b1;
        end
        if (reset) working <= 1'b0;
    end

    assign magnitude = {1'b0, x[16:2]};

    `CONTRACT(!(working && (set_x || set_y)))
endmodule
