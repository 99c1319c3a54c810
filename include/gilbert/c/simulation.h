#ifndef GILBERT_C_SIMULATION_H
#define GILBERT_C_SIMULATION_H

#include "gilbert/c/status.h"

#endif
