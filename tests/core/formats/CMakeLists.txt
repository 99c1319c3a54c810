gilbert_add_suite(formats)
