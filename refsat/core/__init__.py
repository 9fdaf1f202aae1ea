"""What every other package stands on: definitions, results, events and randomness."""
