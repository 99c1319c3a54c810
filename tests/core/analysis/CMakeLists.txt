gilbert_add_suite(analysis)
