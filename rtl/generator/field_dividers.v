// Parts L and M, which divide 2 fH by 21 x 25 or 25 x 25, and the field pulses X, Y and Z.
// Half line 0 holds the first equalising pulse.
`default_nettype none
module field_dividers (
    input  wire       clk,
    input  wire       reset,
    input  wire       advance,       // once a half line
    input  wire       decode,        // a tick after `advance`
    input  wire       lines_625,
    input  wire       progressive,   // drops one half line from every field
    input  wire       classic,       // 20 lines of field blanking on 625 lines too
    input  wire       jump,          // part B: the field is out of step
    input  wire [9:0] jump_to,       // {M, L}
    output wire [9:0] count,         // {M, L}
    output wire       blanking,      // X
    output wire       equalising,    // Y
    output wire       broad,         // Z
    output wire       gap_may_open,  // half lines -3 to 0, where a PAL burst gap starts
    output wire       gap_may_close
);
    wire [4:0] l = count[4:0], m = count[9:5];
    wire [4:0] l_last = lines_625 ? 5'd24 : 5'd20;
    wire       shortened = progressive && m == 5'd12;
    wire       l_wraps, m_wraps;

    jk_divider #(.CELLS(5)) divider_l (
        .clk(clk), .reset(reset), .enable(advance),
        .last(shortened ? (lines_625 ? 5'd23 : 5'd19) : l_last),
        .load(jump), .preset(jump_to[4:0]), .count(count[4:0]), .wraps(l_wraps)
    );
    jk_divider #(.CELLS(5)) divider_m (
        .clk(clk), .reset(reset), .enable(advance && l_wraps), .last(5'd24),
        .load(jump), .preset(jump_to[9:5]), .count(count[9:5]), .wraps(m_wraps)
    );

    wire first = count == 10'd0;
    wire early = m == 5'd0;
    // A reset leaves the count past `first`, and that field has no vertical interval at all.
    wire broad_starts = equalising && early && l == (lines_625 ? 5'd5 : 5'd6);
    wire broad_ends = !early || l == (lines_625 ? 5'd10 : 5'd12);
    wire equalising_ends = !early || l == (lines_625 ? 5'd15 : 5'd18);
    // Half line 40, or 50 in today's 625-line standard.
    wire blanking_ends = m >= 5'd2 ||
        m == 5'd1 && (lines_625 ? classic && l == 5'd15 : l == 5'd19);

    jk x (.clk(clk), .reset(reset), .enable(decode), .j(first), .k(blanking_ends), .q(blanking));
    jk y (
        .clk(clk), .reset(reset), .enable(decode), .j(first), .k(equalising_ends), .q(equalising)
    );
    jk z (.clk(clk), .reset(reset), .enable(decode), .j(broad_starts), .k(broad_ends), .q(broad));

    assign gap_may_open  = first || m_wraps && l >= (lines_625 ? 5'd22 : 5'd18);
    assign gap_may_close = early ? l >= (lines_625 ? 5'd15 : 5'd19) : !m_wraps;
endmodule
