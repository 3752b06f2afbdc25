"""The second stage: a file's tree becomes a plan, with nothing yet calculated.

`loader` reads a job, and the jobs that it calls, into the types in `model`. `keys` lists what a
step or an input may say. Every fault that does not depend on the inputs is found here.
"""
