"""Fast, stable probabilities in double precision."""
