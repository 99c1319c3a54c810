gilbert_add_suite(theory)
