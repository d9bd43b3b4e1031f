"""Expert estimates: each expert's distribution, their pool, and the weights of Cooke's classical model."""
