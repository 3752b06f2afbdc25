"""Runs one job on each row of a CSV or XLSX file.

`csv_file` and `xlsx_file` give a `grid` of cells. `columns` ties its header to the job's `inputs`,
`cells` reads the values, and `reading` puts the table together. `running` works each row out.
"""

from calcsheet.jobs.schedules.reading import ScheduleTable, read_schedule
from calcsheet.jobs.schedules.row_runs import ScheduleOutcome, run_schedule

__all__ = ["ScheduleOutcome", "ScheduleTable", "read_schedule", "run_schedule"]
