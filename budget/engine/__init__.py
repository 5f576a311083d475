"""From a budget to its results. The engine computes and never formats."""
