# Tests that run on every target.
