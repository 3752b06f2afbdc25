"""The work behind the library, the commands and the preview: it gives data and prints nothing.

`loading` works out a job, a project or a Python file (`scripts`), with any inputs that Python gives
(`overrides`), and `records` reads a stored result. `building` and `export` make the reports,
and `archives` files them. `calculation`, `studies` and `signatures` hold the public names. No
module here is named like one of those functions, since importing it would hide the function.
"""
