// Whatever the program and the cues do, the frame store keeps the PSRAM's rules at the pins, and it
// never reads the field that is being written.
`default_nettype none
module frame_store_proof (
    input  wire        clk,
    input  wire        write,
    input  wire [ 4:0] write_port,
    input  wire [15:0] write_whole,
    input  wire        cue,
    input  wire [ 3:0] kind,
    input  wire [11:0] value,
    input  wire [15:0] source_pair,
    input  wire        bus_taken,
    input  wire [ 7:0] in,
    output wire [ 9:0] broken,
    output wire        covered
);
    `include "ports.vh"

    // With the half clock that the pin adds, this is under 8 us; and two clocks less it are 55 ns.
    localparam [7:0] LONGEST = 8'd215;

    reg started = 1'b0;

    wire burst, drive, unused_fetch;
    wire [7:0] out;
    wire [15:0] unused_header, unused_pair;

    frame_store store (
        .clk(clk), .reset(!started), .write(write), .write_port(write_port),
        .write_whole(write_whole), .header_place(3'd0), .header(unused_header),
        .cue(cue), .kind(kind), .value(value), .source_fetch(unused_fetch),
        .source_pair(source_pair), .read_pair(9'd0), .pair(unused_pair), .bus_taken(bus_taken),
        .burst(burst), .drive(drive), .out(out), .in(in)
    );

    // verilator lint_off UNDRIVEN
    (* hierconn *) wire [2:0] \store.written , \store.shown ;
    (* hierconn *) wire \store.busy ;
    // verilator lint_on UNDRIVEN

    reg [7:0] age = 8'd0;  // of the burst, in clocks
    reg [2:0] was_written, was_shown;
    reg [1:0] bursts = 2'd0;
    reg is_write, closed, settled = 1'b0, refused = 1'b0;

    wire selected = started && burst;
    wire addressing = selected && age == 8'd1;

    always @(posedge clk) begin
        started     <= 1'b1;
        settled     <= started;
        age         <= selected ? age + 8'd1 : 8'd0;
        bursts      <= {bursts[0], selected};
        was_written <= \store.written ;
        was_shown   <= \store.shown ;
        closed      <= write && write_port == FIELD_CLOSE;
        refused     <= started && bus_taken && !\store.busy ;
        if (age == 8'd0) is_write <= out == 8'h38;
    end

    assign broken[0] = age > LONGEST;
    assign broken[1] = selected && bursts == 2'b10;
    assign broken[2] = selected && age == 8'd0 && out != 8'h38 && out != 8'heb;
    assign broken[3] = selected && age == 8'd3 && out != 8'd0;  // so 256 bytes cross no page
    assign broken[4] = started && drive != (burst && (age < 8'd4 || is_write));
    assign broken[5] = refused && \store.busy ;

    assign broken[6] = addressing && is_write && out[7:3] != {2'b00, was_written};
    assign broken[7] = addressing && !is_write && out[7:3] != {2'b00, was_shown};
    assign broken[8] = started && \store.written == \store.shown ;
    assign broken[9] = settled && \store.written != was_written && !closed;

    assign covered = addressing && !is_write && out[5:3] == 3'd1;
endmodule
