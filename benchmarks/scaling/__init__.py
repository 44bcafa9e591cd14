"""Time, memory and threads. Each measure runs alone, and writes one table."""
