"""A job's bytes and new inputs go in; the same bytes, but for those inputs, come out.

`inputs` says what the file's tree should become, and `differences` lists the steps from the old
tree to the new. `splices` turns a step into changes to the text, by the `outline` of where each
value stands and the `spelling` of new ones. `draft` makes those changes in the file's own encoding.
"""
