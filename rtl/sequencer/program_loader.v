// Copies the sequencer's program from the SPI flash after configuration, in 6.1 ms, and then ends
// the instrument's reset. That wait also covers the 15 us for which block RAM may read zero.
//
// One register both gathers the words and checks them. It is a CRC-16/CCITT, and the compiler has
// chosen the bits in the flash so that it holds the next word after every 16. A wrong bit spoils
// all later words, down to the last, which must be this bitstream's SIGNATURE.
`default_nettype none
module program_loader #(
    parameter [23:0] ADDRESS   = 24'd0,  // of the program in the flash
    parameter [15:0] SIGNATURE = 16'd0
) (
    input  wire        clk,
    input  wire        reset,
    output wire        flash_select,    // to the pins' registers; the flash's clock runs meanwhile
    output wire        flash_out,
    input  wire        flash_in,        // two clocks after its period
    output wire        rewind,          // to the sequencer
    output reg         load,
    output reg  [15:0] word,
    input  wire        last,
    output reg         loaded,
    output wire        failed,
    output reg         running = 1'b0   // a clock after `loaded`
);
    `include "contract.vh"

    // In clocks after reset. The flash needs 3 us to fall asleep after configuration, and 3 us to
    // wake. The read starts so that its first bit arrives as the count wraps.
    localparam [8:0] WAKE_AT = 9'd256, READ_AT = 9'd478;
    localparam [7:0] WAKE = 8'hab;
    localparam [31:0] READ = {8'h03, ADDRESS};
    localparam [31:0] READ_BY_COUNT = {READ[29:0], READ[31:30]};

    reg [8:0] count;
    reg reading, streaming, finished;

    wire waking = count[8:3] == WAKE_AT[8:3] && !streaming;
    wire is_signature;

    constant_match #(.VALUE(SIGNATURE)) signature (.word(word), .matches_value(is_signature));

    assign flash_select = !reset && (waking || reading);
    assign flash_out    = reading ? READ_BY_COUNT[~count[4:0]] : waking && WAKE[~count[2:0]];
    assign rewind       = !streaming;
    assign failed       = finished && !loaded;

    always @(posedge clk) begin
        count   <= count + 9'd1;
        running <= loaded;
        load    <= streaming && reading && &count[3:0];
        word    <= {word[14:0], 1'b0} ^ (word[15] != flash_in ? 16'h1021 : 16'h0000);
        if (!streaming) word <= 16'hffff;
        if (count == READ_AT - 9'd1 && !streaming) reading <= 1'b1;
        if (&count) streaming <= 1'b1;
        if (load && last) {reading, finished, loaded} <= {2'b01, is_signature};
        if (reset) {count, load, reading, streaming, finished, loaded, running} <= 15'd0;
    end

    `CONTRACT(!(running && (load || flash_select)))
endmodule
