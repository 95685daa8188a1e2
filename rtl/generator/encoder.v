// Makes the parts of the generated signal from the chain's pulses and the cues: shaped luminance
// with sync, the colour differences, their envelope and the subcarrier. The mixer joins them.
`default_nettype none
module encoder (
    input  wire               clk,
    input  wire               reset,
    input  wire               cue,
    input  wire        [ 3:0] kind,
    input  wire        [11:0] value,
    input  wire        [11:0] route,
    input  wire               sync,
    input  wire               blank,
    input  wire               gate,
    input  wire        [ 5:0] pulse_fraction,  // 1/64 clock
    input  wire               lines_625,
    input  wire        [ 7:0] sync_depth,      // output codes
    input  wire        [11:0] input_phase,     // of the passing line's burst, 2^-12 turn
    input  wire               input_burst,
    output wire signed [11:0] picture,         // `level`, or 0 in blanking
    input  wire signed [11:0] luminance,       // `picture`, back from the VIRS inserter
    input  wire               inserting,
    output reg  signed [11:0] level,           // latest cued level, output codes above blanking
    output wire signed [11:0] luma_base,       // see edge_shaper
    output wire signed [11:0] luma_rise,
    output wire        [ 9:0] luma_progress,
    output wire signed [11:0] u,               // output codes, Q10.2
    output wire signed [11:0] v,
    output wire        [ 6:0] envelope,        // 64 is full
    output wire signed [15:0] sine,            // Q1.15
    output wire signed [15:0] cosine
);
    `include "ports.vh"

    reg signed [11:0] wanted;
    reg [23:0] rate;
    reg [5:0] cued_fraction, line_fraction, fraction;
    reg cued_soft, cued_ramp, soft_edge, ramp, was_sync, was_blanked;
    reg [3:0] chroma_on;  // delayed to meet the luminance

    wire blanked = blank && !route[UNBLANK] || route[VIDEO];
    wire pulse_edge = sync != was_sync || blanked != was_blanked;
    wire fm = route[FM];
    wire unused_route = &{route[FROM_STORE], route[SPLIT], route[FLOOR], route[HIGH_CARRIER]};

    always @(posedge clk) begin
        if (cue)
            case (kind)
                CUE_FAST, CUE_SOFT, CUE_RAMP: begin
                    level     <= value;
                    cued_soft <= kind == CUE_SOFT;
                    cued_ramp <= kind == CUE_RAMP;
                end
                CUE_FRACTION:  cued_fraction <= value[5:0];
                CUE_RATE_HIGH: rate[23:12] <= value;
                CUE_RATE_LOW:  rate[11:0] <= value;
                default:       ;
            endcase
        if (reset) {level, rate} <= 36'd0;

        // The chain's pulses override the picture, and their edges have the norm's shape. The VIRS
        // is timed in whole clocks from sync, so its edges are as late as that one was.
        was_sync    <= sync;
        was_blanked <= blanked;
        if (sync && !was_sync) line_fraction <= pulse_fraction;
        wanted    <= sync ? -$signed({4'd0, sync_depth}) : luminance;
        fraction  <= inserting ? line_fraction : pulse_edge ? pulse_fraction : cued_fraction;
        soft_edge <= inserting || (pulse_edge ? lines_625 : cued_soft);
        ramp      <= !inserting && !pulse_edge && cued_ramp;

        chroma_on <= {
            chroma_on[2:0],
            gate && route[BURST] || route[CHROMA] && !blank ||
                route[CARRIER] && (input_burst || !route[FOLLOW])
        };
    end

    wire signed [11:0] smooth_u, smooth_v, deviation;
    wire [7:0] bell;

    edge_shaper shaper (
        .clk(clk), .reset(reset), .wanted(wanted), .soft_edge(soft_edge), .ramp(ramp),
        .fraction(fraction), .base(luma_base), .rise(luma_rise), .progress(luma_progress)
    );
    chroma_envelope gating (
        .clk(clk), .reset(reset), .on(chroma_on[3]), .slow(inserting), .level(envelope)
    );
    chroma_filter u_filter (
        .clk(clk), .reset(reset), .load(cue && kind == CUE_U), .value(value), .smooth(smooth_u)
    );
    chroma_filter v_filter (
        .clk(clk), .reset(reset), .load(cue && kind == CUE_V), .value(value), .smooth(smooth_v)
    );

    // In SECAM the U channel carries the frequency, and V is left at zero.
    secam_modulator secam (
        .clk(clk), .reset(reset), .frequency(smooth_u), .deviation(deviation), .amplitude(bell)
    );
    subcarrier oscillator (
        .clk(clk), .reset(reset), .rate(rate), .deviation(fm ? deviation : 12'sd0),
        .load(cue && kind == CUE_PHASE), .phase(value),
        .offset(route[FOLLOW] ? input_phase : 12'd0), .sine(sine), .cosine(cosine)
    );

    assign picture = blanked ? 12'sd0 : route[V_IS_LUMA] ? smooth_v >>> 2 : level;
    assign u = fm ? {2'b00, bell, 2'b00} : smooth_u;
    assign v = route[V_IS_LUMA] ? 12'sd0 : smooth_v;
endmodule
