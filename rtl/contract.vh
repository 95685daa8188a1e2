// `CONTRACT(condition) states what a module needs or promises on every clock outside reset. It is
// checked only where CONTRACTS is defined, as it is for the tests, and a breach stops the run.
`ifndef CONTRACT
`ifdef CONTRACTS
`define CONTRACT(condition) \
    always @(posedge clk) \
        if (!reset && !(condition)) begin \
            $display("%m has broken its contract at %s:%0d", `__FILE__, `__LINE__); \
            $stop; \
        end
`else
`define CONTRACT(condition)
`endif
`endif
