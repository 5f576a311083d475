"""The Monte Carlo check (JCGM 101)."""
