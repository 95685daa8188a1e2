// Reads the line store at any position and nearly any speed, through four taps in 128 phases.
`default_nettype none
module interpolator #(
    parameter [0:0] WIDE = 1'b0  // speeds of up to 3.1 % off, in steps twice as large
) (
    input  wire               clk,
    input  wire               reset,
    input  wire               cue,
    input  wire        [ 3:0] kind,
    input  wire        [11:0] value,
    output reg                fetch,
    output reg         [14:0] read_pair,
    input  wire        [15:0] pair,
    output reg  signed [ 9:0] video      // input codes, Q8.2
);
    `include "ports.vh"

    reg [11:0] position_high;
    reg [11:0] speed;   // samples per clock less one, signed, in 2^-17
    reg [17:0] in_pair;  // position in the pair, Q1.17

    wire [12:0] excess = WIDE ? {speed, 1'b0} : {speed[11], speed};

    always @(posedge clk) begin
        if (cue && kind == CUE_READ_HIGH) position_high <= value;
        if (cue && kind == CUE_READ_STEP) speed <= value;
        {fetch, in_pair} <= {1'b0, in_pair} + {1'b0, !speed[11], {4{speed[11]}}, excess};
        if (fetch) read_pair <= read_pair + 15'd1;
        if (cue && kind == CUE_READ_LOW) begin
            {read_pair, in_pair} <= {position_high, value, 9'd0};
            fetch               <= 1'b0;
        end
        if (reset) {speed, in_pair, read_pair, fetch} <= 46'd0;
    end

    // The four taps are the three middle samples of the last three pairs, and one from either end.
    // The table has the coefficients in that order for both halves of a pair, times -128.
    reg [15:0] newer, older;
    reg [ 7:0] oldest, phase;
    reg fetched, second_of_pair;
    wire [31:0] taps;

    rom #(.WIDTH(32), .CONTENT(`INTERPOLATOR_TABLE)) coefficients (
        .clk(clk), .address(phase), .value(taps)
    );

    wire signed [15:0] p0, p1, p2, p3;
    reg signed [15:0] first_sum, second_sum;
    reg signed [16:0] total;
    wire unused_total = &total[4:0];

    multiplier_pair older_taps (
        .clk(clk), .a0(older[15:8]), .b0(taps[7:0]), .a1(older[7:0]), .b1(taps[15:8]),
        .y0(p0), .y1(p1)
    );
    multiplier_pair other_taps (
        .clk(clk), .a0(newer[15:8]), .b0(taps[23:16]),
        .a1(second_of_pair ? newer[7:0] : oldest), .b1(taps[31:24]), .y0(p2), .y1(p3)
    );

    always @(posedge clk) begin
        fetched        <= fetch;
        phase          <= in_pair[17:10];
        second_of_pair <= phase[7];
        if (fetched) {oldest, older, newer} <= {older[7:0], newer, pair};

        first_sum  <= p0 + p1;
        second_sum <= p2 + p3;
        total      <= {first_sum[15], first_sum} + {second_sum[15], second_sum} - 17'sd17;
        // Inverting undoes the table's sign; the constant above makes that round to nearest.
        if (total[16:14] == {3{total[16]}}) video <= ~total[14:5];
        else video <= total[16] ? 10'sd511 : -10'sd512;
    end
endmodule
