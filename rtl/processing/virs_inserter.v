// The VIRS inserter (docs/methods.md, method 3). It needs only composite sync of 525 lines. From
// that it finds the field and counts the lines, and on the chosen ones it switches in the
// reference. docs/guides/use-a-block.md shows it alone.
//
// Times count from the first clock of `sync`. The levels change in steps, for a filter to shape.
`default_nettype none
module virs_inserter #(
    parameter integer CLOCK_KHZ      = 27000,
    parameter integer CODES_PER_VOLT = 704,
    parameter integer WIDTH          = 12,  // of the levels, which are signed, with blanking at 0
    parameter integer CHROMA_LEAD    = 0    // clocks by which `chroma` comes early
) (
    input  wire             clk,
    input  wire             reset,
    input  wire             sync,       // high during each pulse, and free of noise
    input  wire [     11:0] lines_1,    // bit n chooses line 10 + n; read at the switch
    input  wire [     11:0] lines_2,    // bit n chooses line 273 + n
    input  wire [WIDTH-1:0] video_in,
    output wire [WIDTH-1:0] video_out,  // video_in, or the reference's luminance
    output reg              inserting,  // the switch: from 8.5 us after 0H to 62.4 us
    output reg              chroma      // add subcarrier with the burst's phase and size
);
    `include "contract.vh"

    // A register that is set at this reading of the timer changes so many ns after 0H.
    function integer reading_at(input integer ns);
        reading_at = (ns * (CLOCK_KHZ / 10) + 50000) / 100000 - 2;
    endfunction

    function integer code_of(input integer tenths_of_ire);
        code_of = (tenths_of_ire * CODES_PER_VOLT + 700) / 1400;
    endfunction

    localparam integer SWITCH_IN = reading_at(8520), SWITCH_OUT = reading_at(62400);
    localparam integer PEDESTAL_AT = reading_at(12000), LUMA_AT = reading_at(36000);
    localparam integer BLACK_AT = reading_at(48000), BLANKING_AT = reading_at(60000);
    localparam integer CHROMA_ON = reading_at(12650) - CHROMA_LEAD;
    localparam integer CHROMA_OFF = reading_at(35350) - CHROMA_LEAD;
    localparam integer PEDESTAL = code_of(700), LUMA = code_of(500), BLACK = code_of(75);
    localparam integer BITS = $clog2(SWITCH_OUT + 1);

    // After the last broad pulse come six equalisers, and then line 10 or 273.
    localparam [4:0] AFTER_BROAD = 5'd25, PAST_LINE_21 = 5'd12;
    localparam [1:0] ON_BLANKING = 2'd0, ON_PEDESTAL = 2'd1, ON_LUMA = 2'd2, ON_BLACK = 2'd3;

    reg [BITS-1:0] timer;
    reg [4:0] line;  // less 10 or 273, modulo 32
    reg [1:0] part;
    reg was_sync, second_field;

    wire pulse_begins = sync && !was_sync;
    wire [15:0] chosen = {4'd0, second_field ? lines_2 : lines_1};
    wire [WIDTH-1:0] level = part == ON_PEDESTAL ? PEDESTAL[WIDTH-1:0] :
                             part == ON_LUMA     ? LUMA[WIDTH-1:0] :
                             part == ON_BLACK    ? BLACK[WIDTH-1:0] : {WIDTH{1'b0}};

    assign video_out = inserting ? level : video_in;

    always @(posedge clk) begin
        was_sync <= sync;
        timer    <= timer + {{BITS - 1{1'b0}}, 1'b1};

        if (timer == SWITCH_IN[BITS-1:0]) begin
            if (sync) {line, second_field} <= {AFTER_BROAD, 1'b0};
            inserting <= !sync && !line[4] && chosen[line[3:0]];
        end
        if (timer == PEDESTAL_AT[BITS-1:0]) part <= ON_PEDESTAL;
        if (timer == CHROMA_ON[BITS-1:0]) chroma <= inserting;
        if (timer == CHROMA_OFF[BITS-1:0]) chroma <= 1'b0;
        if (timer == LUMA_AT[BITS-1:0]) part <= ON_LUMA;
        if (timer == BLACK_AT[BITS-1:0]) begin
            part <= ON_BLACK;
            // Only in field 2 does a whole line follow the last equaliser.
            if (line[4]) second_field <= 1'b1;
        end
        if (timer == BLANKING_AT[BITS-1:0]) part <= ON_BLANKING;
        if (timer == SWITCH_OUT[BITS-1:0]) inserting <= 1'b0;

        if (pulse_begins && line != PAST_LINE_21) line <= line + 5'd1;
        if (pulse_begins || reset) {timer, part, inserting, chroma} <= {BITS + 4{1'b0}};
        if (reset) {line, second_field} <= {PAST_LINE_21, 1'b0};
    end

    `CONTRACT(inserting || !chroma)
    `CONTRACT(!inserting || line < PAST_LINE_21)
endmodule
