/* An image that holds every function of the core, to be measured and never run. */
int main(void) { return 0; }
