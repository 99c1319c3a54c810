gilbert_add_suite(base)
