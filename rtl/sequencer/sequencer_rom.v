// The sequencer's program, one clock after its address. WORDS is a multiple of 256, up to 4096.
// Each set bit of WORDS makes one bank, largest first, so 3584 words take 8 + 4 + 2 block RAMs and
// a three-way selector.
`default_nettype none
module sequencer_rom #(
    parameter integer        WORDS = 4096,
    parameter [16*WORDS-1:0] IMAGE = 0
) (
    input  wire        clk,
    input  wire [11:0] address,
    output wire [15:0] word
);
    wire [15:0] from_bank[8:12];

    genvar bits;
    generate
        for (bits = 8; bits <= 12; bits = bits + 1) begin : bank
            localparam integer SIZE = 1 << bits, BASE = WORDS - WORDS % (2 * SIZE);

            if (WORDS[bits]) begin : present
                reg [15:0] memory[0:SIZE-1];
                reg [15:0] fetched;
                reg        chosen;

                integer i;
                initial for (i = 0; i < SIZE; i = i + 1) memory[i] = IMAGE[16*(BASE+i) +: 16];

                always @(posedge clk) begin
                    fetched <= memory[address[bits-1:0]];
                    chosen  <= address >> bits == BASE[11:0] >> bits;
                end

                assign from_bank[bits] = chosen ? fetched : 16'd0;
            end else begin : absent
                assign from_bank[bits] = 16'd0;
            end
        end
    endgenerate

    assign word = from_bank[8] | from_bank[9] | from_bank[10] | from_bank[11] | from_bank[12];
endmodule
