"""Array types, progress, text, saving and compilation, which the engine and the explorer share."""
