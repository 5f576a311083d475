"""Vector figures, drawn with matplotlib."""
