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

    wire negative = y[18];
    wire [17:0] size = y[17:0] ^ {18{negative}};
    wire [17:0] rest = y[17:0] + ({1'b0, x} ^ {18{!negative}}) + {17'd0, !negative};

    // atan(2^-step)
    function [15:0] turn(input [3:0] at);
        case (at)
            4'd0:    turn = 16'd8192;
            4'd1:    turn = 16'd4836;
            4'd2:    turn = 16'd2555;
            4'd3:    turn = 16'd1297;
            4'd4:    turn = 16'd651;
            4'd5:    turn = 16'd326;
            4'd6:    turn = 16'd163;
            4'd7:    turn = 16'd81;
            4'd8:    turn = 16'd41;
            4'd9:    turn = 16'd20;
            4'd10:   turn = 16'd10;
            4'd11:   turn = 16'd5;
            default: turn = 16'd3;
        endcase
    endfunction

    // |y| / 4^step
    function [16:0] gain(input [3:0] at, input [17:0] of);
        case (at)
            4'd0:    gain = of[16:0];
            4'd1:    gain = {1'd0, of[17:2]};
            4'd2:    gain = {3'd0, of[17:4]};
            4'd3:    gain = {5'd0, of[17:6]};
            4'd4:    gain = {7'd0, of[17:8]};
            default: gain = 17'd0;
        endcase
    endfunction

    always @(posedge clk) begin
        if (working) begin
            x     <= x + gain(step, size);
            y     <= {rest, 1'b0};
            angle <= angle + (turn(step) ^ {16{negative}}) + {15'd0, negative};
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
