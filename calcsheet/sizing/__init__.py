"""Runs a job at many values of one or two inputs, to find those that pass.

`subject` loads the job, `slots` names its inputs, and `ranges` reads the values to try. `search`
runs them all, `cautions` says what could mislead, and `wording` and `document` tell the result.
"""
