"""The parts of the effect that need Qt."""
