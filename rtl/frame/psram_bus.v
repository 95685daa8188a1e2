// Moves one page of the PSRAM at a time, a byte a clock, in quad mode at twice the clock's rate.
//
// A page is four bursts, each at the start of its own quarter of a 1024-byte page of the chip. A
// burst is short enough for the 8 us that the chip may stay selected. A write goes only directly
// after a read, so the program times both by timing the read. Together they take 1708 clocks.
`default_nettype none
module psram_bus (
    input  wire        clk,
    input  wire        reset,
    input  wire        read,      // starts at once; ignored while busy
    input  wire        write,     // is looked at as the read ends
    input  wire [11:0] page,      // of the operation under way
    output reg         busy,
    output reg         writing,
    output reg  [ 9:0] place,     // in the page, of the byte that is asked for or arriving
    output reg         ask,       // for a byte to write
    output reg         taking,    // `given` is that byte, a clock later
    input  wire [ 7:0] given,
    output wire        arriving,  // a byte that was read is at the pins' registers
    output reg         burst,     // these three go to the pins: select, and two periods of the clock
    output reg         drive,
    output reg  [ 7:0] out
);
    `include "contract.vh"

    localparam [7:0] BYTES = 8'd206, WAIT = 8'd3, GAP = 8'd2;
    localparam [7:0] COMMAND = -8'd4;  // the count is 0 after the command and its address
    localparam [7:0] QUAD_WRITE = 8'h38, QUAD_READ = 8'heb;

    reg [7:0] count;
    reg [1:0] quarter;
    reg [3:0] answering;  // from the count to the pins' registers
    reg       selecting;

    wire commanding = &count[7:2];
    wire last_byte = count == (writing ? BYTES - 8'd1 : WAIT + BYTES - 8'd1);
    wire last_clock = count == (writing ? BYTES + GAP - 8'd1 : WAIT + BYTES + GAP - 8'd1);
    wire page_ends = last_clock && &quarter;
    wire goes_on = !page_ends || !writing && write;

    wire [31:0] command = {writing ? QUAD_WRITE : QUAD_READ, 2'b00, page, quarter, 8'h00};

    assign arriving = answering[3];

    always @(posedge clk) begin
        count <= !busy || last_clock ? COMMAND : count + 8'd1;
        if (last_clock) {busy, selecting, quarter} <= {goes_on, goes_on, quarter + 2'd1};
        if (page_ends) writing <= goes_on;
        if (last_byte) selecting <= 1'b0;
        if (read && !busy) {busy, selecting} <= 2'b11;

        if (writing && count == -8'd2) ask <= 1'b1;
        if (count == BYTES - 8'd2) ask <= 1'b0;
        taking    <= ask;
        answering <= {answering[2:0], !last_byte && (answering[0] || !writing && count == WAIT - 8'd1)};

        if (ask || arriving) place <= place + 10'd1;
        if (count == -8'd3 && quarter == 2'd0) place <= 10'd0;

        burst <= selecting;
        drive <= selecting && (writing || commanding);
        out   <= taking ? given : command[{~count[1:0], 3'd0}+:8];

        if (reset) {count, busy, selecting, writing, quarter, ask, answering, burst, drive} <=
            {COMMAND, 12'd0};
    end

    `CONTRACT(!(read && busy))
endmodule
