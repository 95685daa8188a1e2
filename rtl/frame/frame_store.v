// Stands between the line store and the interpolator, and keeps each line as a page of the PSRAM:
// sixteen bytes of header from the program, then the video at 13.5 MS/s.
//
// A cue starts the reading of a page just before its line goes out. The page passes through a ring
// of 512 pairs, which the bus fills twice as fast as the interpolator empties it.
`default_nettype none
module frame_store (
    input  wire        clk,
    input  wire        reset,
    input  wire        write,        // from the sequencer
    input  wire [ 4:0] write_port,
    input  wire [15:0] write_whole,
    input  wire [ 2:0] header_place,
    output reg  [15:0] header,       // of the page last read, a clock after its place
    input  wire        cue,
    input  wire [ 3:0] kind,
    input  wire [11:0] value,
    output wire        source_fetch, // the next pair of the line store
    input  wire [15:0] source_pair,
    input  wire [ 8:0] read_pair,
    output reg  [15:0] pair,         // a clock later
    input  wire        bus_taken,    // by the flash, or by psram_port.v
    output wire        burst,
    output wire        drive,
    output wire [ 7:0] out,
    input  wire [ 7:0] in
);
    `include "contract.vh"
    `include "ports.vh"

    localparam [8:0] FILTER_DELAY = 9'd7;

    (* no_rw_check, ram_style = "block" *) reg [15:0] header_out[0:7];
    (* no_rw_check, ram_style = "block" *) reg [15:0] header_in[0:7];
    (* no_rw_check *) reg [7:0] kept[0:511], estimated[0:511];

    reg [15:0] header_word;
    reg [8:0] read_row, write_row;
    reg [2:0] header_count;
    reg write_due, in_header;

    wire busy, writing, taking, arriving;
    wire [2:0] written, shown;
    wire [9:0] place;
    wire [7:0] filtered;

    wire read = cue && kind == CUE_READ_HIGH && value[READ_PAGE];
    wire add_header = write && write_port == PAGE_HEADER;
    wire write_page = write && write_port == PAGE_WRITE;
    wire header_bytes = place[9:4] == 6'd0;
    wire [8:0] estimate_place = place[8:0] - FILTER_DELAY;
    wire unused = &{value[10:9], busy};

    always @(posedge clk) begin
        if (read) read_row <= value[8:0];
        if (write_page) write_row <= write_whole[8:0];
        write_due <= !reset && (write_page || write_due && !writing);

        if (add_header) header_out[header_count] <= write_whole;
        if (add_header) header_count <= header_count + 3'd1;
        if (write_page || reset) header_count <= 3'd0;
        header_word <= header_out[place[3:1]];
        in_header   <= header_bytes;

        if (arriving && header_bytes && !place[0]) header_in[place[3:1]][15:8] <= in;
        if (arriving && header_bytes && place[0]) header_in[place[3:1]][7:0] <= in;
        header <= header_in[header_place];

        if (arriving) kept[place[8:0]] <= in;
        if (arriving) estimated[estimate_place] <= filtered;
        pair <= {kept[read_pair], estimated[read_pair]};
    end

    field_guard guard (
        .clk(clk), .reset(reset), .close(write && write_port == FIELD_CLOSE),
        .show(write && write_port == FIELD_SHOW), .wanted(write_whole[2:0]),
        .written(written), .shown(shown)
    );
    psram_bus bus (
        .clk(clk), .reset(reset), .read(read && !bus_taken), .write(write_due),
        .page(writing ? {written, write_row} : {shown, read_row}), .busy(busy), .writing(writing),
        .place(place), .ask(source_fetch), .taking(taking),
        .given(!in_header ? filtered : place[0] ? header_word[15:8] : header_word[7:0]),
        .arriving(arriving), .burst(burst), .drive(drive), .out(out)
    );
    half_band filter (
        .clk(clk), .step(taking || arriving), .halving(taking),
        .outer(taking ? source_pair[7:0] : in), .inner(source_pair[15:8]), .result(filtered)
    );

    `CONTRACT(!(bus_taken && (busy || read)))
    `CONTRACT(!(writing && (write_page || add_header)))
endmodule
