"""What a budget is: frozen, with no input or output."""
