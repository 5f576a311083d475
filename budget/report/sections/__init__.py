"""What each part of a document says, as small objects that templates lay out."""
