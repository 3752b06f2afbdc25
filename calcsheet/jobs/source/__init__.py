"""The first stage: a user's file becomes a tree of text that knows its lines and columns.

`files` is the gate to the disk, `decoding` makes text of bytes, and `yaml_reader` makes a `tree`
of that. A `parsed_file` holds the tree with the faults found in it.
"""
