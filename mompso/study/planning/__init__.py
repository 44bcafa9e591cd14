"""From settings to a checked job for every entrant on every case."""
