#ifndef GILBERT_C_THEORY_H
#define GILBERT_C_THEORY_H

#include "gilbert/c/status.h"

#endif
