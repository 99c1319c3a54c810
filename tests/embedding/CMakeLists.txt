# Tests of the built libraries as other projects see them.
