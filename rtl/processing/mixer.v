// The output stage. Four multipliers serve both the generated and the passing signal:
//
//                  generated                    passing (VIDEO)
//   luminance      base + rise * progress       level + (composite - chroma) * luma gain
//   chroma         u sin + v cos                chroma cos + quadrature sin: the rotator
//     times        envelope                     chroma gain
//
// For a passing signal, `level` holds the clamp and the black offset. Without SPLIT the chroma
// stays with the luminance, so the path is exactly flat.
`default_nettype none
module mixer (
    input  wire               clk,
    input  wire               reset,
    input  wire               cue,
    input  wire        [ 3:0] kind,
    input  wire        [11:0] value,
    input  wire        [11:0] route,
    input  wire signed [ 9:0] composite,      // input codes, Q8.2
    input  wire signed [ 9:0] chroma,
    input  wire signed [ 9:0] quadrature,
    input  wire signed [11:0] level,          // output codes above blanking
    input  wire signed [11:0] luma_base,
    input  wire signed [11:0] luma_rise,
    input  wire        [ 9:0] luma_progress,  // 512 is 1
    input  wire signed [11:0] u,              // output codes, Q10.2
    input  wire signed [11:0] v,
    input  wire        [ 6:0] envelope,       // 64 is 1
    input  wire signed [15:0] sine,           // Q1.15
    input  wire signed [15:0] cosine,
    output reg         [ 9:0] dac
);
    `include "contract.vh"
    `include "ports.vh"

    // Sums are in output codes, Q14.2.
    localparam signed [15:0] LUMA_FLOOR = -16'sd304;  // 108 mV below blanking
    localparam signed [15:0] BLANKING = 16'sd1282;    // code 320, and a half for rounding
    localparam [9:0] COMPOSITE_FLOOR = 10'd152;       // 239 mV below blanking: 100 % bars pass

    reg [11:0] luma_gain, chroma_gain;  // output codes per input code, Q4.8 and Q5.7
    reg signed [10:0] luma_1, luma_2;
    reg signed [15:0] in_phase, in_quadrature, turned, luma, biased;
    reg [4:1] video, split;
    reg floor;

    wire signed [31:0] luma_product, cosine_product, sine_product, sum;
    wire unused = &{luma_product[15:0], cosine_product[31], cosine_product[14:0],
                    sine_product[31], sine_product[14:0], sum[15:0],
                    biased[1:0], route[11:4], route[FROM_STORE]};

    always @(posedge clk) begin
        if (cue && kind == CUE_LUMA_GAIN) luma_gain <= value;
        if (cue && kind == CUE_CHROMA_GAIN) chroma_gain <= value;
        video <= {video[3:1], route[VIDEO]};
        split <= {split[3:1], route[SPLIT]};
        floor <= route[FLOOR];

        luma_1        <= {composite[9], composite} - (route[SPLIT] ? {chroma[9], chroma} : 11'd0);
        in_phase      <= route[VIDEO] ? {chroma, 6'd0} : {v, 4'd0};
        in_quadrature <= route[VIDEO] ? {quadrature, 6'd0} : {u, 4'd0};
        luma_2        <= luma_1;
        turned        <= cosine_product[30:15] + sine_product[30:15];
        luma          <= split[4] && $signed(luma_product[31:16]) < LUMA_FLOOR ? LUMA_FLOOR :
                         luma_product[31:16];

        biased <= sum[31:16] + BLANKING;
        if (reset) dac <= BLANKING[11:2];
        else if (floor && biased < $signed({4'd0, COMPOSITE_FLOOR, 2'd0})) dac <= COMPOSITE_FLOOR;
        else dac <= biased[15] ? 10'd0 : biased[14:12] != 3'd0 ? 10'd1023 : biased[11:2];
    end

    wire signed [11:0] pedestal = video[3] ? level : luma_base;

    multiplier luminance (
        .clk(clk), .a(video[2] ? {luma_2, 5'd0} : {luma_rise, 4'd0}),
        .b(video[2] ? {1'b0, luma_gain, 3'd0} : {1'b0, luma_progress, 5'd0}),
        .c({{2{pedestal[11]}}, pedestal, 2'b00}), .y(luma_product)
    );
    multiplier by_cosine (.clk(clk), .a(in_phase), .b(cosine), .c(16'sd0), .y(cosine_product));
    multiplier by_sine (.clk(clk), .a(in_quadrature), .b(sine), .c(16'sd0), .y(sine_product));
    multiplier composite_sum (
        .clk(clk), .a(turned),
        .b(!video[4] ? {3'd0, envelope, 6'd0} : split[4] ? {1'b0, chroma_gain, 3'd0} : 16'd0),
        .c(luma), .y(sum)
    );

    `CONTRACT(!route[SPLIT] || route[VIDEO])
endmodule
