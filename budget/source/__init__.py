"""From text and tables to a checked budget, with a place for every fault."""
