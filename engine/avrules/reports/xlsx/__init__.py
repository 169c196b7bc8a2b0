"""The workbook: every table with real numbers, a chart, and the profile as input."""
