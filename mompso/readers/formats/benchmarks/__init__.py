"""The text formats of vehicle routing benchmarks that are older than VRPLIB."""
