# Options that single files of the sampler need.
