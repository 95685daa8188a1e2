// From any state, and however its ticks are spaced, the chain begins a line within 80 ticks. Every
// line after that has 80, steps the field dividers once in each half, and has sync and burst gate in
// their places. field_dividers_proof.v goes on from there.
`default_nettype none
module pulse_chain_proof (
    input  wire       clk,
    input  wire       tick,
    input  wire [3:0] next_standard,
    input  wire       jump,
    input  wire [9:0] jump_to,
    input  wire       hold_switch,
    output wire [5:0] broken,
    output wire       covered
);
    wire step, line_begins, sync, gate;
    wire [5:0] position;
    wire [3:0] unused;

    pulse_chain chain (
        .clk(clk), .reset(1'b0), .tick(tick), .next_standard(next_standard),
        .jump(jump), .jump_to(jump_to), .hold_switch(hold_switch),
        .step(step), .line_begins(line_begins), .sync(sync), .gate(gate),
        .position(position), .last_tick(unused[0]), .lines_625(unused[1]), .blank(unused[2]),
        .line_switch(unused[3])
    );

    // Flattening joins these to the chain's own wires.
    // verilator lint_off UNDRIVEN
    (* hierconn *) wire \chain.field.advance , \chain.field.decode , \chain.broad , \chain.second_half ;
    // verilator lint_on UNDRIVEN

    reg [6:0] ticks = 7'd0;  // since the line began, or since the start
    reg [1:0] lines = 2'd0;  // begun, up to 3

    always @(posedge clk) begin
        if (step) ticks <= line_begins ? 7'd1 : ticks + 7'd1;
        if (line_begins && lines != 2'd3) lines <= lines + 2'd1;
    end

    wire       in_cycle = lines != 2'd0;
    wire [6:0] in_half = ticks >= 7'd40 ? ticks - 7'd40 : ticks;

    assign broken[0] = ticks > 7'd80;
    assign broken[1] = in_cycle && line_begins != (step && ticks == 7'd80);
    assign broken[2] = in_cycle && {\chain.field.advance , \chain.field.decode } !=
        {step && in_half == 7'd5, step && in_half == 7'd6};
    // Pulses are seen here a tick after they change. Every line starts with sync at t9, and only a
    // broad pulse goes on past t15.
    assign broken[3] = in_cycle &&
        (sync ? in_half >= 7'd4 && in_half <= 7'd9 || in_half > 7'd15 && !\chain.broad
              : ticks >= 7'd10 && ticks <= 7'd12);
    assign broken[4] = gate && (in_cycle && ticks > 7'd19 || lines >= 2'd2 && ticks < 7'd17);

    // For the induction: every state, legal or not, has a place in the line.
    wire [6:0] place = (\chain.second_half ? 7'd40 : 7'd0) + 7'd5 * {4'd0, position[5:3]} +
        (position[2] ? 7'd4 : {4'd0, position[2:0]});
    wire [6:0] stepped = !step ? place + 7'd1 : place == 7'd0 ? 7'd80 : place;

    assign broken[5] = in_cycle ? ticks != stepped || position[2:0] > 3'd4 : ticks > stepped;

    assign covered = lines == 2'd3 && gate;
endmodule
