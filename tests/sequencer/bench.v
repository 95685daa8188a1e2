// The sequencer with a way to load its memories, and with inputs that show what it asked for.
// Its program memory has a size that needs four banks.
`default_nettype none
module sequencer_bench (
    input  wire        clk,
    input  wire        load,  // holds the processor in reset
    input  wire [11:0] load_address,
    input  wire [15:0] load_instruction,
    input  wire [31:0] load_data,
    output wire        write,
    output wire [4:0]  write_port,
    output wire [31:0] write_data
);
    wire [13:0] history_address;
    wire [4:0]  read_port;
    reg  [15:0] history_sum, history_carrier, clocks;
    reg  [31:0] read_data;

    sequencer #(.PROGRAM_WORDS(3840), .DATA_WORDS(1024)) cpu (
        .clk(clk), .reset(load),
        .history_address(history_address), .history_sum(history_sum),
        .history_carrier(history_carrier), .read_port(read_port), .read_data(read_data),
        .write(write), .write_port(write_port), .write_data(write_data)
    );

    always @(posedge clk) begin
        clocks          <= load ? 16'd0 : clocks + 16'd1;
        history_sum     <= {2'b00, history_address};
        history_carrier <= {2'b01, history_address};
        read_data       <= read_port == 5'd31 ? {clocks, 16'd0} : {4{3'b101, read_port}};
        if (load) begin
            if (load_address < 12'd1024) cpu.data[load_address[9:0]] <= load_data;
            casez (load_address[11:8])
                4'b0???: cpu.rom.bank[11].present.memory[load_address[10:0]] <= load_instruction;
                4'b10??: cpu.rom.bank[10].present.memory[load_address[9:0]] <= load_instruction;
                4'b110?: cpu.rom.bank[9].present.memory[load_address[8:0]] <= load_instruction;
                default: cpu.rom.bank[8].present.memory[load_address[7:0]] <= load_instruction;
            endcase
        end
    end
endmodule
