"""The input of VROOM. Its times are seconds, and its longitudes stand first."""
