// Whatever the cues do to the reader: while it is watched it cannot pass the writer, or be lapped,
// without `overrun`; every pair of samples is written to its place; and every fetch reads its own.
`default_nettype none
module line_store_proof (
    input  wire        clk,
    input  wire [ 7:0] sample,
    input  wire        cue,
    input  wire [ 3:0] kind,
    input  wire [11:0] value,
    input  wire        hold,
    input  wire [14:0] held_pair,
    input  wire        watch,
    input  wire        clear_overrun,
    output wire [ 5:0] broken,
    output wire        covered
);
    `include "ports.vh"

    reg [15:0] now;
    reg [ 2:0] started = 3'd0;  // for one, two and three clocks

    wire fetch, overrun;
    wire [14:0] read_pair;
    wire [15:0] pair;
    wire [9:0] unused;

    line_store store (
        .clk(clk), .reset(1'b0), .now(now), .sample(sample), .hold(hold), .held_pair(held_pair),
        .fetch(fetch), .read_pair(read_pair), .watch(watch), .clear_overrun(clear_overrun),
        .pair(pair), .overrun(overrun)
    );
    interpolator reader (
        .clk(clk), .reset(1'b0), .cue(cue), .kind(kind), .value(value),
        .fetch(fetch), .read_pair(read_pair), .pair(pair), .video(unused)
    );

    // ---- The writer's lead in pairs, followed without wrapping since the reader was last placed.
    localparam signed [17:0] SIZE = 18'sd32768;

    reg               followed = 1'b0, was_flagged, must_stay = 1'b0;
    reg        [14:0] old_read_pair;
    reg signed [17:0] old_lead;

    wire        [14:0] wrapped_lead = now[15:1] - read_pair;
    wire        [14:0] stride = read_pair - old_read_pair;
    wire signed [17:0] lead = followed ? old_lead + {17'd0, !now[0]} - {3'd0, stride}
                                       : {3'd0, wrapped_lead};
    wire               flagged = overrun || followed && was_flagged;

    always @(posedge clk) begin
        now           <= now + 16'd1;
        started       <= {started[1:0], 1'b1};
        followed      <= watch && !(cue && kind == CUE_READ_LOW);
        must_stay     <= overrun && !clear_overrun;
        was_flagged   <= flagged;
        old_read_pair <= read_pair;
        old_lead      <= lead;
    end

    wire passed = lead < 18'sd0 || lead > SIZE;

    assign broken[0] = passed && !flagged;
    assign broken[1] = must_stay && !overrun;
    assign broken[2] = lead[14:0] != wrapped_lead;  // for the induction

    // ---- The RAMs' ports, to which flattening joins these.
    // verilator lint_off UNDRIVEN
    (* hierconn *) wire \store.even.write , \store.odd.write ;
    (* hierconn *) wire [13:0] \store.even.address , \store.odd.address ;
    (* hierconn *) wire [15:0] \store.even.write_data , \store.odd.write_data ;
    // verilator lint_on UNDRIVEN

    reg [23:0] samples;  // the last three, newest lowest
    reg wrote, held;

    wire [15:0] due = now[0] ? samples[23:8] : samples[15:0];
    wire [ 1:0] writes = {\store.odd.write , \store.even.write };
    wire [29:0] written = now[1] ? {\store.odd.address , \store.odd.write_data }
                                 : {\store.even.address , \store.even.write_data };
    wire [13:0] read_address = read_pair[0] ? \store.odd.address : \store.even.address ;

    always @(posedge clk) begin
        samples <= {samples[15:0], sample};
        wrote   <= writes[now[1]];
        held    <= hold;
    end

    assign broken[3] = started[2] && now[0] && !hold && !held && !wrote && !writes[now[1]];
    assign broken[4] = started[2] && (writes[!now[1]] || writes[now[1]] && written != {now[15:2], due});
    assign broken[5] = fetch && !hold && (writes[read_pair[0]] || read_address != read_pair[14:1]);

    // The reader overtakes and is flagged, and a write waits for a read.
    reg was_clear = 1'b0;
    always @(posedge clk) was_clear <= watch && (was_clear || !overrun && !passed);
    assign covered = started[2] && was_clear && passed && now[0] && writes[now[1]] && !held;
endmodule
