"""Numbers, units, symbols, formulas and prose, set for one language."""
