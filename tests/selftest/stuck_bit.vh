// Goes into a module to damage one of its instances. The file "fault" in the working folder holds
// the end of that instance's name, the number of a bit, and the value at which it is stuck.
// verilator lint_off WIDTH
reg [31:0] stuck_high, stuck_low;
reg [8*128-1:0] own_name, faulty_name, name_mask;
integer fault_file, stuck_bit, stuck_value;

initial begin
    {stuck_high, stuck_low} = 64'd0;
    $sformat(own_name, "%m");
    fault_file = $fopen("fault", "r");
    if ($fscanf(fault_file, "%s %d %d", faulty_name, stuck_bit, stuck_value) == 3) begin
        for (name_mask = 0; name_mask < faulty_name; name_mask = {name_mask, 8'hff});
        if ((own_name & name_mask) == faulty_name) begin
            stuck_high[stuck_bit] = stuck_value == 1;
            stuck_low[stuck_bit]  = stuck_value == 0;
        end
    end
    $fclose(fault_file);
end

function [31:0] damaged(input [31:0] word);
    damaged = word & ~stuck_low | stuck_high;
endfunction
