"""The third stage: a plan becomes a trace, as often as it is asked.

`job` starts a run. `input_reader` and `input_use` deal with the inputs, and `control_flow` goes
through the steps. A `frame` holds the state of one job, and gives each error its line.
"""
