"""A workbook in which the budget is live: each formula comes with the value that the engine found."""
