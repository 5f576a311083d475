"""The live preview: a report in the browser that follows its files."""
