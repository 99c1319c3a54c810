#pragma once

#include <doctest/doctest.h>

// A case that takes too long under emulation, and is left out there. The pinned bits carry its
// verdict from this machine to the other targets.
#define HEAVY_TEST_CASE(name) TEST_CASE((name)*doctest::test_suite("heavy"))
