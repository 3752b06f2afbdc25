"""Formula text goes in; the tree that the Python API would build comes out. No code is run.

`cursor` walks the text, `numbers` and `units` read a quantity out of it, `parser` and `conditions`
hold the grammar, `calls` the functions, and `reading` the entry points.
"""
