// While the counter is in step, nothing on the input moves it: it only counts half lines. It leaves
// step only at the program's word, or when v-misses windows in a row have lacked sync.
`default_nettype none
module vertical_countdown_proof (
    input  wire       clk,
    input  wire       half_line,
    input  wire       sync,
    input  wire [9:0] last,
    input  wire [2:0] spare_misses,
    input  wire       search,
    output wire [2:0] broken,
    output wire       covered
);
    wire in_step, missed;
    wire [9:0] count;
    wire [7:0] unused;

    vertical_countdown countdown (
        .clk(clk), .reset(1'b0), .half_line(half_line), .sync(sync), .last(last),
        .spare_misses(spare_misses), .search(search),
        .count(count), .broad(unused), .in_step(in_step), .missed(missed)
    );

    reg       was_in_step = 1'b0;
    reg       has_searched = 1'b0;  // so the count of misses is not that of the arbitrary start
    reg       was_told, window_ended, old_missed;
    reg [9:0] counted;
    reg [2:0] old_spare;
    reg [3:0] earlier_misses = 4'd0;

    wire       just_missed = missed != old_missed;
    wire [3:0] in_a_row = !window_ended ? earlier_misses : just_missed ? earlier_misses + 4'd1 : 4'd0;

    always @(posedge clk) begin
        was_in_step    <= in_step;
        has_searched   <= has_searched || !in_step;
        was_told       <= search;
        window_ended   <= in_step && half_line && count == 10'd4;
        old_missed     <= missed;
        old_spare      <= spare_misses;
        counted        <= !half_line ? count : count >= last ? 10'd0 : count + 10'd1;
        earlier_misses <= was_in_step ? in_a_row : 4'd0;
    end

    wire too_many = window_ended && in_a_row > {1'b0, old_spare};

    assign broken[0] = was_in_step && count != counted;
    assign broken[1] = was_in_step && has_searched && in_step == (was_told || too_many);
    assign broken[2] = was_in_step && just_missed && !window_ended;

    // The search finds a vertical, and the next three are missed.
    assign covered = has_searched && was_in_step && too_many && !was_told && old_spare == 3'd2;
endmodule
