"""One model of a declared input, for methods and for a job's own sheet alike.

`declarations` say what an input takes. `values` checks one value against its declaration, and
`reading` checks a whole set into `entries`. `recording` puts an entry on a sheet.
"""
