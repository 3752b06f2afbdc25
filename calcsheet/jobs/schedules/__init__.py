"""Runs one job on each row of a CSV or XLSX file.

`csv_file` and `xlsx_file` give a `grid` of cells. `columns` ties its header to the job's `inputs`,
`cells` reads the values, and `reading` puts the table together. `row_runs` works each row out.
"""
