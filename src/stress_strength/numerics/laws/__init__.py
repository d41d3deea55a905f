"""Laws in the form that the closed forms and the quadrature need: accurate, and in logarithms."""
