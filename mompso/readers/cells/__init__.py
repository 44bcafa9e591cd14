"""How numbers, angles, times and labels are spelt."""
