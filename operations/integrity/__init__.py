"""Evidence of tampering: the checks behind `docket verify`, and the seals that they compare with."""
