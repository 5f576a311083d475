"""The result for other programs: a workbook, a table, a digital certificate."""
