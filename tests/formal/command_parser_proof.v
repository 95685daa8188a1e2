// Whatever state the parser is in and whatever came before, a command that starts after the program
// has taken the previous one is offered if and only if it has ten bytes and its CRC holds. It is
// offered as it was sent, and stays so until it is taken. A bad CRC is reported.
`default_nettype none
module command_parser_proof (
    input  wire       clk,
    input  wire       may_send,
    input  wire [7:0] data,
    input  wire       done,
    input  wire       clear_damaged,
    output wire [5:0] broken,
    output wire       covered
);
    localparam [3:0] VERDICT = 4'd8, QUIET = 4'd9;  // clocks after a byte

    reg  [3:0] age = 4'd0;
    wire       valid = may_send && age >= QUIET;
    wire pending, damaged;
    wire [53:0] command;

    command_parser parser (
        .clk(clk), .reset(1'b0), .valid(valid), .data(data), .done(done),
        .clear_damaged(clear_damaged), .pending(pending), .command(command), .damaged(damaged)
    );

    // The CRC by its definition, not by the parser's feedback register: long division by
    // x^16 + x^12 + x^5 + 1 leaves nothing of a good command. Starting from LEAD is the same as
    // inverting the first 16 bits.
    localparam [15:0] LEAD = 16'h84cf;

    // verilator lint_off BLKSEQ
    function [15:0] bring_down(input [15:0] so_far, input [15:0] digits, input integer count);
        integer i;
        reg [31:0] rest;
        begin
            rest = {16'd0, so_far} << count | {16'd0, digits};
            for (i = 15; i >= 0; i = i - 1) if (rest[16+i]) rest = rest ^ 32'h11021 << i;
            bring_down = rest[15:0];
        end
    endfunction
    // verilator lint_on BLKSEQ

    reg        started = 1'b0;  // a first byte has come
    reg [ 3:0] bytes = 4'd0;    // of a command that the parser was free to take; otherwise 0
    reg [15:0] remainder;
    reg [69:0] sent;
    reg        kept = 1'b0, was_pending;
    reg [53:0] old_command;

    wire judged = bytes == 4'd10 && age == VERDICT;

    always @(posedge clk) begin
        age         <= valid ? 4'd0 : age >= QUIET ? QUIET : age + 4'd1;
        kept        <= pending && !done;
        was_pending <= pending;
        old_command <= command;
        if (judged) bytes <= 4'd0;
        if (valid) begin
            sent      <= {sent[62:0], data[6:0]};
            remainder <= bring_down(data[7] ? LEAD : remainder, {9'd0, data[6:0]}, 7);
            if (data[7]) {started, bytes} <= {1'b1, 3'd0, !pending};
            else if (bytes != 4'd0) bytes <= bytes + 4'd1;
        end
    end

    wire good = judged && remainder == 16'd0;

    assign broken[0] = started && pending != (good || kept);
    assign broken[1] = good && command != sent[69:16];
    assign broken[2] = started && was_pending && command != old_command;
    assign broken[3] = judged && !good && !damaged;

    // For the induction: between bytes, the parser's registers follow from the above.
    // verilator lint_off UNDRIVEN
    (* hierconn *) wire [15:0] \parser.crc ;
    (* hierconn *) wire [6:0] \parser.bits ;
    (* hierconn *) wire \parser.open , \parser.shifting ;
    // verilator lint_on UNDRIVEN

    wire [ 6:0] bits = 7'd7 * {3'd0, bytes};
    wire [53:0] head = bytes == 4'd9 ? sent[62:9] : bytes == 4'd8 ? sent[55:2] : sent[53:0];
    wire [53:0] filled = ~({54{1'b1}} << bits);
    wire        agrees = \parser.bits == bits && (command & filled) == (head & filled) &&
        \parser.crc == bring_down(remainder, 16'd0, 16);

    assign broken[4] = age > QUIET || !started && bytes != 4'd0 ||
        age == QUIET && (\parser.shifting || bytes > 4'd9);
    assign broken[5] = started && age == QUIET &&
        (\parser.open != (bytes != 4'd0) || \parser.open && (pending || !agrees));

    // A command is cut short, and the next is accepted.
    reg was_cut = 1'b0;
    always @(posedge clk) if (valid && data[7] && bytes != 4'd0) was_cut <= 1'b1;
    assign covered = was_cut && good;
endmodule
