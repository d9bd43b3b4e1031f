"""What is not known about the inputs, carried through to the figures by sampling."""
