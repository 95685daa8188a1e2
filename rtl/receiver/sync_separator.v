// Low-pass filter and slicer. The program keeps the slice level midway down the sync, and finds a
// new signal from the lowest level seen.
`default_nettype none
module sync_separator (
    input  wire              clk,
    input  wire              reset,
    input  wire              enable,       // every second clock
    input  wire signed [8:0] pair_sum,     // two samples added
    input  wire              set_level,    // also starts `lowest` afresh
    input  wire signed [9:0] slice_level,  // input codes, Q8.2
    output reg               low,
    output reg  signed [7:0] lowest        // input codes
);
    reg signed [11:0] smooth;  // Q8.4; one pole, 0.55 us
    reg signed [ 9:0] level;

    always @(posedge clk) begin
        if (enable) smooth <= smooth + ($signed({{3{pair_sum[8]}}, pair_sum}) - (smooth >>> 3));
        low <= $signed(smooth[11:2]) < level;
        if (set_level || $signed(smooth[11:4]) < lowest) lowest <= smooth[11:4];
        if (set_level) level <= slice_level;
        if (reset) {smooth, level, lowest} <= {12'sd0, -10'sd512, 8'sd0};
    end
endmodule
