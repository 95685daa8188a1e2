// The sine-squared envelope of the burst and of all other generated chroma: 300 ns, or 600 ns.
`default_nettype none
module chroma_envelope (
    input  wire       clk,
    input  wire       reset,
    input  wire       on,
    input  wire       slow,
    output reg  [6:0] level   // 64 is full
);
    `include "contract.vh"

    reg  [5:0] position;  // 0 to 32
    wire [5:0] stride = slow || position[0] ? 6'd1 : 6'd2;

    always @(posedge clk) begin
        if (reset) position <= 6'd0;
        else if (on ? !position[5] : position != 6'd0)
            position <= on ? position + stride : position - stride;

        // 64 sin^2 (pi (position - 2) / 56)
        case (position)
            6'd0, 6'd1, 6'd2, 6'd3: level <= 7'd0;
            6'd4:    level <= 7'd1;
            6'd5:    level <= 7'd2;
            6'd6:    level <= 7'd3;
            6'd7:    level <= 7'd5;
            6'd8:    level <= 7'd7;
            6'd9:    level <= 7'd9;
            6'd10:   level <= 7'd12;
            6'd11:   level <= 7'd15;
            6'd12:   level <= 7'd18;
            6'd13:   level <= 7'd21;
            6'd14:   level <= 7'd25;
            6'd15:   level <= 7'd28;
            6'd16:   level <= 7'd32;
            6'd17:   level <= 7'd36;
            6'd18:   level <= 7'd39;
            6'd19:   level <= 7'd43;
            6'd20:   level <= 7'd46;
            6'd21:   level <= 7'd49;
            6'd22:   level <= 7'd52;
            6'd23:   level <= 7'd55;
            6'd24:   level <= 7'd57;
            6'd25:   level <= 7'd59;
            6'd26:   level <= 7'd61;
            6'd27:   level <= 7'd62;
            6'd28:   level <= 7'd63;
            default: level <= 7'd64;
        endcase
    end

    `CONTRACT(position <= 6'd32)
endmodule
