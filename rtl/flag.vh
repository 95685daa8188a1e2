// `FLAG(NAME, value) is a word with one bit of the FLAGS port. A module ORs these into one
// expression, which the simulator then works out only when the port is read.
`ifndef FLAG
`define FLAG(name, value) ({31'd0, value} << name)
`endif
