// The last 65536 samples, nearly 38 lines, as pairs in two RAMs. The clock counter is the write
// address, so a sample's time is also its place.
//
// Neighbouring pairs are in different RAMs. A reader that moves a pair at a time therefore never
// wants one RAM on two clocks running, and the writer, which has two clocks, always finds one free.
`default_nettype none
module line_store (
    input  wire              clk,
    input  wire              reset,
    input  wire       [15:0] now,
    input  wire signed [7:0] sample,
    input  wire              hold,          // stop writing, and show held_pair in `pair`
    input  wire       [14:0] held_pair,
    input  wire              fetch,
    input  wire       [14:0] read_pair,
    input  wire              watch,         // the reader's samples are in use
    input  wire              clear_overrun,
    output wire       [15:0] pair,          // a clock after `fetch`; the earlier sample on top
    output reg               overrun        // the reader and the writer have met
);
    `include "contract.vh"

    reg [ 7:0] previous;
    reg [15:0] word;
    reg        written, odd_read;

    wire [14:0] own_pair = hold ? held_pair : now[15:1];
    wire        reading = fetch && !hold;
    wire [ 1:0] busy = {reading && read_pair[0], reading && !read_pair[0]};
    wire        write = !hold && !written && !busy[own_pair[0]];
    wire [15:0] even_data, odd_data;

    single_port_ram even (
        .clk(clk), .address(busy[0] ? read_pair[14:1] : own_pair[14:1]),
        .write(write && !own_pair[0]), .write_data(word), .read_data(even_data)
    );
    single_port_ram odd (
        .clk(clk), .address(busy[1] ? read_pair[14:1] : own_pair[14:1]),
        .write(write && own_pair[0]), .write_data(word), .read_data(odd_data)
    );
    assign pair = odd_read ? odd_data : even_data;

    always @(posedge clk) begin
        previous <= sample;
        if (now[0]) word <= {previous, sample};
        written  <= !now[0] && write;
        odd_read <= hold ? held_pair[0] : read_pair[0];

        // Each side moves at most a pair per clock, so neither passes the other without being
        // equal.
        if (clear_overrun || reset) overrun <= 1'b0;
        if (!reset && watch && read_pair == now[15:1]) overrun <= 1'b1;
    end

    `CONTRACT(!(write && busy[own_pair[0]]))
endmodule
