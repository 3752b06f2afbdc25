"""The parts of tools/mutate.py: what to change, how to load a change, and how to try it."""
